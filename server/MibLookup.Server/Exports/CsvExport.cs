using System.Buffers;
using MibLookup.Model;

namespace MibLookup.Server.Exports;

/// <summary>RFC 4180 CSV, with a header and then one item a row, in the order of the source.</summary>
internal static class CsvExport
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private static readonly (string Title, Func<MibItem, string?> Read)[] Columns =
    [
        ("module", item => item.Module),
        ("name", item => item.Name),
        ("kind", item => item.Kind.ToWireName()),
        ("oid", item => item.Oid?.ToString()),
        ("type", item => item.Syntax?.Type),
        ("base", item => item.Syntax?.Base?.ToString()),
        ("access", item => item.Access),
        ("status", item => item.Status),
        ("units", item => item.Units),
        ("values", item => Words(item.Syntax?.Values?.Select(label => FormattableString.Invariant($"{label.Name}({label.Value})")))),
        ("indexes", item => Words(item.Indexes?.Select(index => index.Name))),
        ("objects", item => Words(item.Objects?.Select(member => member.Name))),
        ("description", item => item.Description),
    ];

    public static string Of(MibModule module) =>
        string.Concat(module.Items.Select(item => Row(Columns.Select(column => column.Read(item) ?? ""))).Prepend(Row(Columns.Select(column => column.Title))));

    private static string Words(IEnumerable<string>? words) => string.Join(' ', words ?? []);

    private static string Row(IEnumerable<string> cells) => string.Join(',', cells.Select(Cell)) + "\r\n";

    private static string Cell(string text)
    {
        // Quotes do not stop a spreadsheet from running a formula. An apostrophe does.
        var inert = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return inert.AsSpan().ContainsAny(NeedQuotes) ? $"\"{inert.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : inert;
    }
}
