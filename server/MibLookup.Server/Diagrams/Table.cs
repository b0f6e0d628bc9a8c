using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>A table with its row and columns, and what is gathered into its class.</summary>
internal sealed class Table(MibItem item, MibItem? row, IReadOnlyList<MibItem> columns, bool isForeign)
{
    public string Name => item.Name;

    public string Module => item.Module;

    public Oid Oid => item.Oid!;

    public MibItem? Row => row;

    public IReadOnlyList<MibItem> Columns => columns;

    public bool IsForeign => isForeign;

    public IReadOnlyList<IndexObject> Indexes { get; } = row?.Indexes ?? item.Indexes ?? [];

    public List<MibItem> Scalars { get; } = [];

    public List<MibItem> Notifications { get; } = [];

    /// <summary>Whether the table has an INDEX clause of its own, and so can be another's base.</summary>
    public bool HasOwnIndex => Indexes.Count > 0 && row?.Augments is null;

    /// <summary>The tables among some items, in OID order.</summary>
    public static List<Table> AllIn(IEnumerable<MibItem> items, bool isForeign)
    {
        var placed = items.Where(item => item.Oid is not null).OrderBy(item => item.Oid).ToList();
        var children = placed.ToLookup(item => item.Oid!.Parent);
        return [.. placed.Where(item => item.Kind == ItemKind.Table).Select(table =>
        {
            var row = children[table.Oid!].FirstOrDefault(item => item.Kind == ItemKind.Row);
            return new Table(table, row, row is null ? [] : [.. children[row.Oid!].Where(item => item.Kind == ItemKind.Column)], isForeign);
        })];
    }

    public bool IsIndexedBy(MibItem column) => Indexes.Any(index => index.Name == column.Name && index.Module == column.Module);
}
