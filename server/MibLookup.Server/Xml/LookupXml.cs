using System.Xml.Linq;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Xml;

/// <summary>Writes a lookup: a <c>match</c> for each item found, then an <c>smi</c> for each module with the definitions.</summary>
internal static class LookupXml
{
    public static XElement Lookup(LookupAnswer answer, Catalog catalog) => new(
        "lookup",
        new XAttribute("query", answer.Query),
        answer.Matches.Select(Match),
        answer.Matches.GroupBy(match => match.Module).Select(matches => Excerpt(matches.Key, [.. matches], catalog)));

    private static XElement Match(LookupMatch match) => new(
        "match",
        new XAttribute("module", match.Module),
        new XAttribute("name", match.Name),
        new XAttribute("kind", match.Kind.ToWireName()),
        match.Oid is null ? null : new XAttribute("oid", match.Oid),
        new XAttribute("origin", match.Origin.ToWireName()),
        match.Suffix is null ? null : new XAttribute("suffix", match.Suffix),
        new XAttribute("partial", match.Partial),
        match.NewerAt is null ? null : new XAttribute("newerAt", match.NewerAt),
        match.Notes?.Select(note => new XElement("note", new XAttribute("kind", note.Kind), new XAttribute(XNamespace.Xml + "lang", note.Language), note.Text)));

    private static XElement Excerpt(string module, List<MibItem> matches, Catalog catalog)
    {
        var neighbours = matches.SelectMany(match => WholeTable(match, catalog)).ToList();
        var wanted = neighbours.Where(item => matches.Exists(match => IsAboveOrBelow(item, match)));
        return SmiXml.Excerpt(
            module,
            catalog.FindHeader(module)?.Language ?? "SMIv2",
            [.. matches.Concat(wanted).DistinctBy(item => (item.Name, item.Oid))],
            NodeXml.CreatableRows(neighbours));
    }

    // The format has no row outside a table, and no column outside a row.
    private static IReadOnlyList<MibItem> WholeTable(MibItem item, Catalog catalog) => item switch
    {
        { Kind: ItemKind.Table, Oid: { } oid } => catalog.ItemsUnder(item.Module, oid),
        { Kind: ItemKind.Row, Oid: { } oid } => catalog.ItemsUnder(item.Module, oid.Parent),
        { Kind: ItemKind.Column, Oid: { } oid } => catalog.ItemsUnder(item.Module, oid.Parent.Parent),
        _ => [],
    };

    private static bool IsAboveOrBelow(MibItem item, MibItem match) =>
        item is { Kind: ItemKind.Table or ItemKind.Row or ItemKind.Column, Oid: { } oid }
        && match.Oid is { } matched
        && (oid.StartsWith(matched) || matched.StartsWith(oid));
}
