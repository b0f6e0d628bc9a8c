namespace MibLookup.Store.Sqlite;

/// <summary>The files of a store, and the locks that its processes share. The system frees a lock when its holder dies.</summary>
internal sealed class DataFolder(string path)
{
    private const string DatabaseName = "miblookup.db";

    private static readonly TimeSpan RetryAfter = TimeSpan.FromMilliseconds(20);

    public string FullPath { get; } = Path.GetFullPath(path);

    public string Database => PathTo(DatabaseName);

    /// <summary>See <see cref="Recovery.SpareRoom"/>.</summary>
    public string Spare => PathTo("spare");

    public static bool IsOwnName(string name) =>
        name.ToLowerInvariant() is DatabaseName or DatabaseName + "-wal" or DatabaseName + "-shm" or DatabaseName + "-journal"
            or "spare" or "open.lock" or "change.lock" or "write.lock";

    public string PathTo(string name) => Path.Combine(FullPath, name);

    /// <summary>The store may hold private modules, so a new folder is for its owner alone.</summary>
    public void Create() => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(FullPath)
        : Directory.CreateDirectory(FullPath, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>Every process holds this for as long as it has the store open.</summary>
    public IDisposable LockAsOpen() =>
        TryLock("open.lock", FileShare.Read) ?? throw new StoreException($"The store in {FullPath} is being restored.", fault: StoreFault.Busy);

    /// <summary>Keeps every other process out. Null if one has the store open.</summary>
    public IDisposable? TryLockAsClosed() => TryLock("open.lock", FileShare.None);

    /// <summary>
    /// Lets one import, removal or migration run at a time. Each spans many transactions, and relies on nobody else
    /// changing the set of editions meanwhile.
    /// </summary>
    public IDisposable LockForChange(CancellationToken cancellation)
    {
        while (true)
        {
            if (TryLock("change.lock", FileShare.None) is { } held)
            {
                return held;
            }

            cancellation.WaitHandle.WaitOne(RetryAfter);
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>
    /// Held while waiting to begin a transaction. SQLite keeps no queue: a waiter only looks now and then, and would never find
    /// the moment between two transactions of an import. This way the import cannot begin its next before the waiter has.
    /// </summary>
    /// <returns>Null if the place does not come free in time, and then SQLite alone decides.</returns>
    public IDisposable? LockAsNextWriter(TimeSpan patience)
    {
        for (var waited = TimeSpan.Zero; waited < patience; waited += RetryAfter)
        {
            if (TryLock("write.lock", FileShare.None) is { } held)
            {
                return held;
            }

            Thread.Sleep(RetryAfter);
        }

        return null;
    }

    // EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.
    private static bool IsHeldByAnother(IOException failure) => (failure.HResult & 0xFFFF) is 11 or 35 or 32;

    // Locking needs no right to write, so a lock file that root has made does not shut out the server's own user.
    private FileStream? TryLock(string name, FileShare share)
    {
        try
        {
            return new FileStream(PathTo(name), FileMode.OpenOrCreate, FileAccess.Read, share, bufferSize: 0);
        }
        catch (IOException failure) when (IsHeldByAnother(failure))
        {
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"Cannot use the data folder {FullPath}: {failure.Message}", failure);
        }
    }
}
