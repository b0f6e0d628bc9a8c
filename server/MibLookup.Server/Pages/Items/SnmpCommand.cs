using MibLookup.Model;

namespace MibLookup.Server.Pages.Items;

/// <summary>The net-snmp command that reads an item from a device.</summary>
/// <param name="Remark">Why the command does not ask for the item itself.</param>
internal sealed record SnmpCommand(string Program, Oid Oid, string? Remark = null)
{
    /// <summary>Numeric, so that it needs no MIB files, and nothing from a module or a query reaches a shell.</summary>
    public string Line => $"{Program} -v2c -c public \"$HOST\" .{Oid}";

    /// <summary>Null for what no agent answers: types, notifications, conformance statements, and nodes that are only names.</summary>
    public static SnmpCommand? For(LookupMatch item, MibItem? row, bool hasChildren)
    {
        if (item.Oid is not { } oid)
        {
            return null;
        }

        var asked = item.Suffix is { } suffix ? oid.Append(suffix.Arcs) : oid;
        var isReadable = item.Access is not ("not-accessible" or "accessible-for-notify");
        return item.Kind switch
        {
            ItemKind.Column when !isReadable => Walk(oid.Parent) with { Remark = "This column cannot be read by itself, so the command walks its table." },
            ItemKind.Scalar when !isReadable => null,
            ItemKind.Scalar => Get(item.Suffix is null && oid.Length < Oid.MaxLength ? oid.Append(0) : asked),
            ItemKind.Column when item is { IndexNote: null, Index: { } index } && index.Count == row?.Indexes?.Count => Get(asked),
            ItemKind.Column or ItemKind.Row or ItemKind.Table => Walk(asked),
            ItemKind.Node when hasChildren || item.Partial => Walk(asked),
            _ => null,
        };
    }

    private static SnmpCommand Get(Oid oid) => new("snmpget", oid);

    private static SnmpCommand Walk(Oid oid) => new("snmpwalk", oid);
}
