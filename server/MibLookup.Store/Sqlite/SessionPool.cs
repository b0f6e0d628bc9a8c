using System.Collections.Concurrent;

namespace MibLookup.Store.Sqlite;

/// <summary>Connections for reading. In WAL mode a reader never waits for the writer, and sees none of its unfinished work.</summary>
internal sealed class SessionPool(string databasePath, string setUp) : IDisposable
{
    private readonly ConcurrentStack<Session> idle = new();
    private volatile bool isDisposed;

    /// <summary>Runs the reads on one snapshot of the database.</summary>
    public T Read<T>(Func<Session, T> read)
    {
        using var snapshot = OpenSnapshot();
        return read(snapshot.Session);
    }

    public Snapshot OpenSnapshot()
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        var session = idle.TryPop(out var found) ? found : new Session(databasePath, setUp);
        session.Execute("BEGIN");
        return new Snapshot(this, session);
    }

    public void Dispose()
    {
        isDisposed = true;
        while (idle.TryPop(out var session))
        {
            session.Dispose();
        }
    }

    internal readonly struct Snapshot(SessionPool pool, Session session) : IDisposable
    {
        public Session Session => session;

        public void Dispose()
        {
            if (session.InTransaction)
            {
                session.Execute("ROLLBACK");
            }

            pool.idle.Push(session);
            if (pool.isDisposed)
            {
                pool.Dispose();
            }
        }
    }
}
