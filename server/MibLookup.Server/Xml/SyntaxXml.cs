using System.Globalization;
using System.Xml.Linq;
using MibLookup.Model;
using static MibLookup.Server.Xml.Clauses;

namespace MibLookup.Server.Xml;

/// <summary>Writes types and values.</summary>
internal static class SyntaxXml
{
    /// <summary>The format has no place for a CHOICE, which has neither a base type nor a parent.</summary>
    public static bool IsTypedef(MibItem item) =>
        item is { Kind: ItemKind.Type, Syntax: { } syntax } && (syntax.Base is not null || Parent(syntax) is not null);

    public static XElement Typedef(MibItem type) => new(
        "typedef",
        new XAttribute("name", type.Name),
        Derivation(type.Syntax!),
        Status(type),
        Optional("format", type.Syntax!.DisplayHint),
        Optional("description", type.Description),
        Optional("reference", type.Reference));

    /// <summary>A reference to the type that a SYNTAX clause names, or a nameless type if the clause narrows it.</summary>
    public static XElement Use(MibSyntax? syntax) =>
        syntax is { Refined: true } ? new XElement("typedef", Derivation(syntax))
        : Parent(syntax) is { } named ? Reference("type", named.Module, named.Name)
        : Reference("type", "", syntax?.Base?.ToString() ?? syntax?.Type ?? "");

    /// <summary>The DEFVAL in the format's own notation.</summary>
    public static string? DefaultValue(MibItem item) => item.DefaultValue switch
    {
        ['{', .. var bits, '}'] when item.Syntax?.Base == BaseType.Bits => $"({bits.Trim()})",
        ['\'', '\'', 'H' or 'h' or 'B' or 'b'] => "\"\"",
        ['\'', .. var digits, '\'', 'H' or 'h'] => $"0x{digits.ToLowerInvariant()}",
        var other => other,
    };

    private static XObject?[] Derivation(MibSyntax syntax) =>
    [
        new XAttribute("basetype", syntax.Base?.ToString() ?? ""),
        Parent(syntax) is { } parent ? Reference("parent", parent.Module, parent.Name) : null,
        .. syntax.Refined ? Restrictions(syntax) : [],
    ];

    private static IEnumerable<XElement> Restrictions(MibSyntax syntax) =>
    [
        .. Merged(syntax.Sizes ?? syntax.Ranges ?? []).Select(range => new XElement("range", Bound("min", range.Min), Bound("max", range.Max))),
        .. (syntax.Values ?? []).Select(value => new XElement("namednumber", new XAttribute("name", value.Name), new XAttribute("number", value.Value))),
    ];

    // As in smidump's output, (-1 | 0..63) is one range.
    private static List<ValueRange> Merged(IEnumerable<ValueRange> ranges)
    {
        var merged = new List<ValueRange>();
        foreach (var range in ranges.OrderBy(range => range.Min))
        {
            if (merged is [.., var last] && (range.Min <= last.Max || range.Min - 1 == last.Max))
            {
                merged[^1] = last with { Max = Math.Max(last.Max, range.Max) };
            }
            else
            {
                merged.Add(range);
            }
        }

        return merged;
    }

    private static XAttribute Bound(string name, decimal value) => new(name, value.ToString("0", CultureInfo.InvariantCulture));

    private static ItemReference? Parent(MibSyntax? syntax) => syntax switch
    {
        // These two are base types of the format, and so belong to no module.
        { Chain: [{ Module: "SNMPv2-SMI", Name: "Integer32" or "Unsigned32" }, ..] } => null,
        { Chain: [var named, ..] } => named,
        not null when syntax.IsUnresolved() => new ItemReference("", syntax.Type),
        _ => null,
    };
}
