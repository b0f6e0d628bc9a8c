using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MibLookup.Store.Sqlite;

/// <summary>Turns SQLite's result codes into failures that name their cause.</summary>
internal static class SqliteFailure
{
    // SQLite says FULL only for ENOSPC on the database or its log. These are what a quota, and no room for the log's index, give.
    private const int WriteRefused = raw.SQLITE_IOERR | (3 << 8), IndexCannotGrow = raw.SQLITE_IOERR | (19 << 8);

    public static void Check(int code, sqlite3 database)
    {
        if (code is not (raw.SQLITE_OK or raw.SQLITE_ROW or raw.SQLITE_DONE))
        {
            Throw(code, database);
        }
    }

    public static StoreException Explain(SqliteException failure, string path) => (failure.SqliteErrorCode, failure.SqliteExtendedErrorCode) switch
    {
        (raw.SQLITE_FULL, _) or (_, IndexCannotGrow) => new($"Cannot write to {path}: the disk is full.", failure, StoreFault.DiskFull),
        (_, WriteRefused) => new($"Cannot write to {path}: the disk is full, over a quota, or failing.", failure, StoreFault.DiskFull),
        (raw.SQLITE_BUSY, _) => new($"Cannot use {path}: another process keeps it locked.", failure, StoreFault.Busy),
        (raw.SQLITE_NOTADB, _) => new($"{path} is not a database, and was left as it is.", failure, StoreFault.Damaged),
        (raw.SQLITE_CORRUPT, _) => Damaged(path, failure),
        _ => new($"Cannot use {path}: {failure.Message}", failure),
    };

    public static StoreException Damaged(string path, Exception? cause = null) =>
        new($"{path} is damaged. Restore a sound backup with the restore command.", cause, StoreFault.Damaged);

    [DoesNotReturn]
    private static void Throw(int code, sqlite3 database) => throw Explain(
        new SqliteException(raw.sqlite3_errmsg(database).utf8_to_string() + ".", code & 0xFF, raw.sqlite3_extended_errcode(database)),
        raw.sqlite3_db_filename(database, "main").utf8_to_string());
}
