using System.Text;
using MibLookup.Model;
using SQLitePCL;

namespace MibLookup.Store.Sqlite;

/// <summary>A running prepared statement. It goes straight to the provider's handle, which spares ADO.NET's boxing and look-ups by name.</summary>
internal readonly struct Statement(sqlite3_stmt handle, sqlite3 database) : IDisposable
{
    public bool Read()
    {
        var code = raw.sqlite3_step(handle);
        SqliteFailure.Check(code, database);
        return code == raw.SQLITE_ROW;
    }

    public bool IsNull(int column) => raw.sqlite3_column_type(handle, column) == raw.SQLITE_NULL;

    public long Long(int column) => raw.sqlite3_column_int64(handle, column);

    public int Int(int column) => raw.sqlite3_column_int(handle, column);

    public bool Bool(int column) => Long(column) != 0;

    /// <summary>Valid until the next row is read.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(handle, column);

    public string Text(int column) => Encoding.UTF8.GetString(Bytes(column));

    public string? TextOrNull(int column) => IsNull(column) ? null : Text(column);

    public Oid? Oid(int column) => IsNull(column) ? null : OidKey.Decode(Bytes(column));

    public DateTime? Time(int column) => IsNull(column) ? null : DateTime.UnixEpoch.AddMilliseconds(Long(column));

    public void Dispose() => raw.sqlite3_reset(handle);
}
