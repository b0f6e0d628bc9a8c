using System.Xml.Linq;
using MibLookup.Model;
using static MibLookup.Server.Xml.Clauses;

namespace MibLookup.Server.Xml;

/// <summary>Writes nodes, scalars and tables.</summary>
internal static class NodeXml
{
    /// <summary>The rows with a read-create column. The format marks the row, and calls the column readwrite.</summary>
    public static HashSet<Oid> CreatableRows(IEnumerable<MibItem> items) =>
        [.. items.Where(item => item is { Kind: ItemKind.Column, Access: "read-create", Oid: not null }).Select(column => column.Oid!.Parent)];

    /// <summary>
    /// The schema knows only whole tables: one row, with at least one column. The pieces of any other table are written
    /// one by one, as nodes and scalars, so that no name is lost.
    /// </summary>
    public static IEnumerable<XElement> Nodes(IReadOnlyList<MibItem> inTreeOrder, IReadOnlySet<Oid> creatableRows)
    {
        var children = inTreeOrder.ToLookup(item => (item.Oid!.Parent, item.Kind));
        var nested = new HashSet<MibItem>(ReferenceEqualityComparer.Instance);
        foreach (var item in inTreeOrder.Where(item => !nested.Contains(item)))
        {
            switch (item.Kind)
            {
                case ItemKind.Table when children[(item.Oid!, ItemKind.Row)].FirstOrDefault(HasColumns) is { } row:
                    var columns = children[(row.Oid!, ItemKind.Column)];
                    nested.UnionWith(columns.Append(row));
                    yield return new XElement("table", Identity(item), Documentation(item), Row(row, columns, creatableRows.Contains(row.Oid!)));
                    break;
                case ItemKind.Scalar or ItemKind.Column:
                    yield return Leaf("scalar", item);
                    break;
                case ItemKind.Node or ItemKind.Table or ItemKind.Row or ItemKind.Capabilities:
                    yield return new XElement("node", Identity(item), Optional("description", item.Description), Optional("reference", item.Reference));
                    break;
            }
        }

        bool HasColumns(MibItem row) => children.Contains((row.Oid!, ItemKind.Column));
    }

    private static XElement Row(MibItem row, IEnumerable<MibItem> columns, bool creatable) => new(
        "row",
        Identity(row),
        creatable ? new XAttribute("create", true) : null,
        Linkage(row),
        Documentation(row),
        columns.Select(column => Leaf("column", column)));

    private static XElement Linkage(MibItem row) => row.Augments is { } augmented
        ? new XElement("linkage", Reference("augments", augmented.Module, augmented.Name))
        : new XElement(
            "linkage",
            row.Indexes is [.., { Implied: true }] ? new XAttribute("implied", true) : null,
            (row.Indexes?.Select(index => Reference("index", index.Module, index.Name))).OrBlank("index"));

    private static XElement Leaf(string element, MibItem item) => new(
        element,
        Identity(item),
        new XElement("syntax", SyntaxXml.Use(item.Syntax)),
        Access(item.Access),
        Optional("default", SyntaxXml.DefaultValue(item)),
        Optional("units", item.Units),
        Documentation(item));
}
