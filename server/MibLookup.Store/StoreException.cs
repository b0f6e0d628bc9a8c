namespace MibLookup.Store;

public enum StoreFault
{
    Other,

    /// <summary>The disk takes no more. Reading goes on, and writing works again once there is room.</summary>
    DiskFull,

    /// <summary>Another process has held the database for too long.</summary>
    Busy,

    /// <summary>The file is corrupt, or is no database.</summary>
    Damaged,
}

/// <summary>The store cannot be opened, read or written. The message is one line, for the operator.</summary>
public sealed class StoreException(string message, Exception? cause = null, StoreFault fault = StoreFault.Other) : Exception(message, cause)
{
    public StoreFault Fault => fault;
}
