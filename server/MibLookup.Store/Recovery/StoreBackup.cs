using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Recovery;

/// <summary>Copies a store to one file and back. A failure at any point leaves both as they were.</summary>
public static class StoreBackup
{
    private static ReadOnlySpan<byte> DatabaseHeader => "SQLite format 3\0"u8;

    /// <summary>Works while other processes serve and import. An earlier backup is replaced; any other file is not.</summary>
    /// <returns>The size of the backup.</returns>
    /// <exception cref="StoreException">No backup was made.</exception>
    public static long Write(string dataDirectory, string file, CancellationToken cancellation = default)
    {
        var folder = new DataFolder(dataDirectory);
        if (!File.Exists(folder.Database))
        {
            throw new StoreException($"There is no store in {folder.FullPath}. Name the server's data folder with --data.");
        }

        try
        {
            using var open = folder.LockAsOpen();
            var target = FollowLinks(file);
            if (!Directory.Exists(Path.GetDirectoryName(target) ?? target))
            {
                throw new StoreException($"Cannot write {target}: there is no folder {Path.GetDirectoryName(target)}.");
            }

            using var copy = new PendingCopy(target);
            if (WhyNotReplace(target, folder, copy) is { } reason)
            {
                throw new StoreException($"Cannot write {target}: {reason}. Choose another name.");
            }

            copy.FillFrom(folder.Database, cancellation);
            File.Move(copy.FullPath, target, overwrite: true);
            return new FileInfo(target).Length;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"Cannot write {file}: {failure.Message}", failure);
        }
    }

    /// <summary>Makes a backup the store's database. No process may have the store open.</summary>
    /// <returns>Where the database that it replaces is kept, if there was one.</returns>
    /// <exception cref="StoreException">The store was not replaced.</exception>
    public static string? Restore(string dataDirectory, string file, CancellationToken cancellation = default)
    {
        var folder = new DataFolder(dataDirectory);
        if (!File.Exists(file))
        {
            throw new StoreException($"There is no file {file}.");
        }

        try
        {
            folder.Create();
            using var closed = folder.TryLockAsClosed()
                ?? throw new StoreException($"The store in {folder.FullPath} is in use. Stop the server, and then restore.", fault: StoreFault.Busy);
            var database = FollowLinks(folder.Database);
            using var copy = new PendingCopy(database);
            copy.FillFrom(Path.GetFullPath(file), cancellation);
            return Replace(database, copy);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new StoreException($"Cannot restore to {folder.FullPath}: {failure.Message}", failure);
        }
    }

    private static string FollowLinks(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);

    private static string? WhyNotReplace(string target, DataFolder folder, PendingCopy copy)
    {
        // Links and mounts give a folder many names, but the copy shows up under all of them.
        var isInDataFolder = File.Exists(folder.PathTo(Path.GetFileName(copy.FullPath)));
        return (isInDataFolder && DataFolder.IsOwnName(Path.GetFileName(target))) || target == FollowLinks(folder.Database) ? "it is a file of the live store"
            : Directory.Exists(target) ? "it is a folder"
            : File.Exists(target + "-wal") ? "it is a database that is in use"
            : Path.GetDirectoryName(target) == "/dev" || HoldsSomethingElse(target) ? "it exists, and is not a backup"
            : null;
    }

    private static bool HoldsSomethingElse(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var file = File.OpenHandle(path);
        Span<byte> start = stackalloc byte[DatabaseHeader.Length];
        return !start[..RandomAccess.Read(file, start, fileOffset: 0)].SequenceEqual(DatabaseHeader);
    }

    // SQLite would play a log that a crash has left into whichever database has the name, and ruin it. So the log goes first.
    private static string? Replace(string database, PendingCopy copy)
    {
        var kept = database + ".before-restore";
        FoldInLog(database);
        File.Delete(database + "-shm");
        foreach (var log in (string[])["-wal", "-journal"])
        {
            File.Delete(kept + log);
            if (File.Exists(database + log))
            {
                File.Move(database + log, kept + log);
            }
        }

        if (!File.Exists(database))
        {
            File.Move(copy.FullPath, database);
            return null;
        }

        File.Replace(copy.FullPath, database, kept);
        return kept;
    }

    /// <summary>Makes the old database whole in one file, in case the restore is cut short.</summary>
    private static void FoldInLog(string database)
    {
        try
        {
            if (File.Exists(database) && File.Exists(database + "-wal"))
            {
                new Session(database, "PRAGMA wal_checkpoint(TRUNCATE)").Dispose();
            }
        }
        catch (StoreException failure) when (failure.Fault == StoreFault.Damaged)
        {
            // That is what a restore is for.
        }
    }
}
