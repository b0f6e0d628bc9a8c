using System.Collections.Concurrent;

namespace MibLookup.Store.Sqlite;

/// <summary>Connections for reading. In WAL mode a reader never waits for the writer, and sees none of its unfinished work.</summary>
internal sealed class SessionPool(string databasePath, string setUp) : IDisposable
{
    // Each connection has a page cache and open files, so those that a burst needed are not all kept.
    private static readonly int MostIdle = 4 + (2 * Environment.ProcessorCount);

    private readonly ConcurrentStack<Session> idle = new();
    private int idleCount;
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
        if (idle.TryPop(out var session))
        {
            Interlocked.Decrement(ref idleCount);
        }

        session ??= new Session(databasePath, setUp);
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

    private void Return(Session session)
    {
        if (Interlocked.Increment(ref idleCount) > MostIdle)
        {
            Interlocked.Decrement(ref idleCount);
            session.Dispose();
            return;
        }

        idle.Push(session);
        if (isDisposed)
        {
            Dispose();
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

            pool.Return(session);
        }
    }
}
