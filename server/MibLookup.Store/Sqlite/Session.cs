using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MibLookup.Store.Sqlite;

/// <summary>One connection, and the statements prepared on it. Only one thread uses it at a time.</summary>
internal sealed class Session : IDisposable
{
    public static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, sqlite3_stmt> prepared = [];

    // SQLite's own locks, round each call and each allocation, guard against a sharing that never happens here.
    // If something else in the process has started SQLite first, it refuses these, and all is merely slower.
    static Session()
    {
        Batteries_V2.Init();
        raw.sqlite3_config(raw.SQLITE_CONFIG_MULTITHREAD);
        raw.sqlite3_config(raw.SQLITE_CONFIG_MEMSTATUS, 0);
    }

    public Session(string databasePath, string setUp, SqliteOpenMode mode = SqliteOpenMode.ReadWriteCreate)
    {
        Connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = databasePath, Mode = mode, Pooling = false }.ToString());
        try
        {
            Connection.Open();
            WaitForLocks(LockPatience);
            Script(setUp);
        }
        catch (SqliteException failure)
        {
            Connection.Dispose();
            throw SqliteFailure.Explain(failure, databasePath);
        }
        catch
        {
            Connection.Dispose();
            throw;
        }
    }

    public SqliteConnection Connection { get; }

    public bool InTransaction => raw.sqlite3_get_autocommit(Connection.Handle) == 0;

    public long LastInsertedId => raw.sqlite3_last_insert_rowid(Connection.Handle);

    /// <summary>
    /// Opens a database so as to leave its files as they are. On closing, a connection that may write would move a log that it found
    /// into the database, and one that may not would leave behind the empty log that it made.
    /// </summary>
    public static Session ToInspect(string databasePath) =>
        new(databasePath, setUp: "", File.Exists(databasePath + "-wal") ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWrite);

    public void WaitForLocks(TimeSpan patience) => raw.sqlite3_busy_timeout(Connection.Handle, (int)patience.TotalMilliseconds);

    /// <summary>Makes a long statement fail soon after the cancellation.</summary>
    public void StopOn(CancellationToken cancellation) =>
        raw.sqlite3_progress_handler(Connection.Handle, 100, _ => cancellation.IsCancellationRequested ? 1 : 0, null);

    /// <summary>Starts a statement, with the arguments as <c>?1</c>, <c>?2</c> and so on. Dispose of it before the same one is started again.</summary>
    public Statement Start(string sql, params ReadOnlySpan<SqlValue> arguments)
    {
        if (!prepared.TryGetValue(sql, out var handle))
        {
            SqliteFailure.Check(raw.sqlite3_prepare_v2(Connection.Handle, sql, out handle), Connection.Handle!);
            prepared[sql] = handle;
        }

        for (var index = 0; index < arguments.Length; index++)
        {
            SqliteFailure.Check(arguments[index].BindTo(handle, index + 1), Connection.Handle!);
        }

        return new Statement(handle, Connection.Handle!);
    }

    public void Execute(string sql, params ReadOnlySpan<SqlValue> arguments)
    {
        using var statement = Start(sql, arguments);
        statement.Read();
    }

    public List<T> List<T>(string sql, Func<Statement, T> read, params ReadOnlySpan<SqlValue> arguments)
    {
        using var statement = Start(sql, arguments);
        List<T> rows = [];
        while (statement.Read())
        {
            rows.Add(read(statement));
        }

        return rows;
    }

    /// <summary>The first row, or the default if there is none.</summary>
    public T? First<T>(string sql, Func<Statement, T> read, params ReadOnlySpan<SqlValue> arguments)
    {
        using var statement = Start(sql, arguments);
        return statement.Read() ? read(statement) : default;
    }

    /// <summary>The first column of the first row, or zero if there is none.</summary>
    public long Number(string sql, params ReadOnlySpan<SqlValue> arguments) => First(sql, row => row.Long(0), arguments);

    public void Script(string sql) => SqliteFailure.Check(raw.sqlite3_exec(Connection.Handle, sql), Connection.Handle!);

    public void Dispose()
    {
        foreach (var handle in prepared.Values)
        {
            handle.Dispose();
        }

        Connection.Dispose();
    }
}
