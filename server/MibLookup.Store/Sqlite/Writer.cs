namespace MibLookup.Store.Sqlite;

/// <summary>This process's one connection for writing. What <see cref="Write"/> has returned from is on the disk.</summary>
internal sealed class Writer : IDisposable
{
    private static readonly string SetUp = $"""
        PRAGMA synchronous = FULL;
        PRAGMA foreign_keys = ON;
        PRAGMA temp_store = MEMORY;
        PRAGMA cache_size = -65536;
        PRAGMA wal_autocheckpoint = 8000;
        PRAGMA journal_size_limit = {WriteAheadLog.UsualBytes};
        """;

    private readonly Lock turn = new();
    private readonly DataFolder folder;
    private readonly Action onCommit;
    private readonly Session session;
    private readonly WriteAheadLog log;

    public Writer(DataFolder folder, Action onCommit)
    {
        (this.folder, this.onCommit) = (folder, onCommit);
        session = new Session(folder.Database, SetUp);
        log = new WriteAheadLog(session, folder.Database);
    }

    public void Write(Action<Session> write) => Write(session =>
    {
        write(session);
        return true;
    });

    /// <exception cref="StoreException">The transaction failed, and nothing of it was kept.</exception>
    public T Write<T>(Func<Session, T> write)
    {
        lock (turn)
        {
            try
            {
                var result = Transact(write);
                onCommit();
                log.KeepSmall();
                return result;
            }
            catch (StoreException failure) when (failure.Fault == StoreFault.DiskFull)
            {
                // What was rolled back still fills the log's file, and with it the disk.
                log.TryEmpty();
                throw;
            }
        }
    }

    public void Dispose()
    {
        lock (turn)
        {
            session.Dispose();
        }
    }

    private T Transact<T>(Func<Session, T> write)
    {
        using (folder.LockAsNextWriter(Session.LockPatience))
        {
            session.Execute("BEGIN IMMEDIATE");
        }

        try
        {
            var result = write(session);
            session.Execute("COMMIT");
            return result;
        }
        finally
        {
            // After some failures, such as a full disk, SQLite has rolled back by itself.
            if (session.InTransaction)
            {
                session.Execute("ROLLBACK");
            }
        }
    }
}
