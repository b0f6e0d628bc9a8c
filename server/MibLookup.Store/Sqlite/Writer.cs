using Microsoft.Data.Sqlite;

namespace MibLookup.Store.Sqlite;

/// <summary>This process's one connection for writing. What <see cref="Write"/> has returned from is on the disk.</summary>
internal sealed class Writer(string databasePath, Action onCommit) : IDisposable
{
    private const string SetUp = """
        PRAGMA synchronous = FULL;
        PRAGMA foreign_keys = ON;
        PRAGMA temp_store = MEMORY;
        PRAGMA cache_size = -65536;
        PRAGMA wal_autocheckpoint = 8000;
        PRAGMA journal_size_limit = 67108864;
        """;

    private readonly Lock turn = new();
    private readonly Session session = new(databasePath, SetUp);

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
                session.Execute("BEGIN IMMEDIATE");
                var result = write(session);
                session.Execute("COMMIT");
                onCommit();
                return result;
            }
            catch (SqliteException failure)
            {
                throw new StoreException($"Cannot write to {databasePath}: {failure.Message}", failure);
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

    public void Dispose()
    {
        lock (turn)
        {
            session.Dispose();
        }
    }
}
