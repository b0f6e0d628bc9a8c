namespace MibLookup.Client;

/// <summary>How a server adapts a module's text for other tools.</summary>
[Flags]
public enum SourceOptions
{
    None = 0,

    /// <summary>Mends the faults on which stricter compilers stop.</summary>
    Repair = 1,

    /// <summary>Replaces the characters that are not ASCII.</summary>
    Ascii = 2,
}
