using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Recovery;

/// <summary>A copy of a database, written beside the file that it is to become. It is deleted unless it has been moved there.</summary>
internal sealed class PendingCopy : IDisposable
{
    private readonly string target;

    public PendingCopy(string target)
    {
        (this.target, FullPath) = (target, $"{target}.{Random.Shared.GetHexString(8, lowercase: true)}.partial");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            // It holds the private modules. SQLite fills an empty file, and leaves its permissions alone.
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        new FileStream(FullPath, options).Dispose();
    }

    public string FullPath { get; }

    /// <summary>Copies one snapshot of the source, whoever writes to it meanwhile, checks the copy, and flushes it to the disk.</summary>
    public void FillFrom(string source, CancellationToken cancellation)
    {
        try
        {
            Copy(source, cancellation);
            Verify(source, cancellation);
        }
        catch (StoreException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }

        using var file = new FileStream(FullPath, FileMode.Open, FileAccess.Write);
        file.Flush(flushToDisk: true);
    }

    public void Dispose()
    {
        File.Delete(FullPath);
        File.Delete(FullPath + "-journal");
    }

    // Unlike the backup API, VACUUM leaves out free pages, and with them the texts of removed modules.
    // It may renumber rows that have no INTEGER PRIMARY KEY, but every id that is referred to is one.
    private void Copy(string source, CancellationToken cancellation)
    {
        using var session = Session.ToInspect(source);
        session.Execute("BEGIN");
        if (StoreFormat.Check(session, source) == FormatAge.Blank)
        {
            throw new StoreException($"{source} holds no store.");
        }

        session.Execute("ROLLBACK");
        session.StopOn(cancellation);
        try
        {
            session.Execute("VACUUM INTO ?1", FullPath);
        }
        catch (StoreException failure) when (failure.Fault == StoreFault.DiskFull)
        {
            throw new StoreException($"Cannot write {target}: the disk is full, or over a quota.", failure, StoreFault.DiskFull);
        }
    }

    // A copy of a damaged database must never take the place of a sound one.
    private void Verify(string source, CancellationToken cancellation)
    {
        using var session = Session.ToInspect(FullPath);
        session.StopOn(cancellation);
        if (session.First("PRAGMA quick_check(1)", row => row.Text(0)) != "ok")
        {
            throw SqliteFailure.Damaged(source);
        }
    }
}
