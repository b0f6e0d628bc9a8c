using MibLookup.Model;
using SQLitePCL;

namespace MibLookup.Store.Sqlite;

/// <summary>An argument of a statement. OIDs become keys, and times milliseconds since 1970. The default is NULL.</summary>
internal readonly struct SqlValue
{
    private readonly Form form;
    private readonly long number;
    private readonly string? text;
    private readonly ReadOnlyMemory<byte> bytes;

    private SqlValue(Form form, long number = 0, string? text = null, ReadOnlyMemory<byte> bytes = default) =>
        (this.form, this.number, this.text, this.bytes) = (form, number, text, bytes);

    private enum Form
    {
        Null,
        Number,
        String,
        Utf8,
        Blob,
    }

    public static implicit operator SqlValue(long? value) => value is { } number ? new(Form.Number, number) : default;

    public static implicit operator SqlValue(bool value) => new(Form.Number, value ? 1 : 0);

    public static implicit operator SqlValue(string? value) => value is null ? default : new(Form.String, text: value);

    public static implicit operator SqlValue(byte[]? value) => value is null ? default : Blob(value);

    public static implicit operator SqlValue(Oid? value) => value is null ? default : Blob(OidKey.Encode(value));

    public static implicit operator SqlValue(DateTime? value) => (value - DateTime.UnixEpoch)?.Ticks / TimeSpan.TicksPerMillisecond;

    public static SqlValue Text(ReadOnlyMemory<byte> utf8) => new(Form.Utf8, bytes: utf8);

    public static SqlValue Blob(ReadOnlyMemory<byte> value) => new(Form.Blob, bytes: value);

    public int BindTo(sqlite3_stmt handle, int index) => form switch
    {
        Form.Number => raw.sqlite3_bind_int64(handle, index, number),
        Form.String => raw.sqlite3_bind_text(handle, index, text),
        Form.Utf8 => raw.sqlite3_bind_text(handle, index, bytes.Span),
        Form.Blob => raw.sqlite3_bind_blob(handle, index, bytes.Span),
        _ => raw.sqlite3_bind_null(handle, index),
    };
}
