using System.Xml.Linq;

namespace MibLookup.Federation;

/// <summary>Checks the <c>module</c> elements of one message, and turns them into announcements.</summary>
internal sealed class ModuleParser
{
    // A message has many modules and few sources. Each is checked once, and its entries share the string.
    private readonly HashSet<string> goodSources = [];

    // Faults are noted and not thrown: a message can hold millions of them.
    private string? firstProblem;

    public Announcement? Parse(XElement module, out string? problem)
    {
        firstProblem = null;
        var offer = new ModuleOffer(
            ReadName(module, "name"),
            module.Attribute(Tags.Id) is null ? null : ReadOid(module, "id"),
            module.Attribute(Tags.LastUpdated) is { } date ? SmiDate.Parse(date.Value) : null,
            ReadDigest(Field(module, Tags.Digest)),
            ReadTopNodes(module))
        {
            Restricted = Field(module, Tags.Restricted) is not null,
        };

        var announcement = new Announcement(
            offer,
            ReadSource(Field(module, Tags.Source)),
            ReadTimestamp(Field(module, Tags.Timestamp)),
            TimeSpan.FromSeconds(ReadCount(Field(module, Tags.Timeout), "timeout", (int)Limits.LongestTimeout.TotalSeconds)))
        {
            Hops = ReadCount(Field(module, Tags.Hops) ?? "0", "hops", Limits.MostHops),
            Withdrawn = Field(module, Tags.Withdrawn) is not null,
        };

        problem = firstProblem;
        return problem is null ? announcement : null;
    }

    private string? Field(XElement module, XName name)
    {
        string? value = null;
        for (var node = module.FirstNode; node is not null; node = node.NextNode)
        {
            if (node is XElement field && field.Name == name)
            {
                firstProblem ??= value is null ? null : $"it has more than one {name}";
                value = field.Value;
            }
        }

        return value;
    }

    private TopNode[] ReadTopNodes(XElement module)
    {
        TopNode[] nodes = [.. module.Elements(Tags.TopNode).Select(node => new TopNode(ReadName(node, "TLnode's name"), ReadOid(node, "TLnode's id")))];
        if (nodes.Length > Limits.MostTopNodes)
        {
            firstProblem ??= $"it has more than {Limits.MostTopNodes} TLnodes";
        }

        return nodes;
    }

    private string ReadName(XElement element, string what)
    {
        var text = (string?)element.Attribute(Tags.Name);
        return text is not null && WireText.IsName(text) ? text : Refuse(what, text, $"up to {Limits.LongestName} letters, digits, hyphens and underscores", "");
    }

    private Oid ReadOid(XElement element, string what)
    {
        var text = (string?)element.Attribute(Tags.Id);
        return text is not null && Oid.TryParse(text, out var oid) ? oid : Refuse(what, text, "an OID", Oid.Empty);
    }

    private string? ReadDigest(string? text) =>
        text is null || WireText.IsDigest(text) ? text?.ToLowerInvariant() : Refuse("digest", text, "64 hex digits", "");

    private string ReadSource(string? text)
    {
        var source = text?.TrimEnd('/') ?? "";
        if (goodSources.TryGetValue(source, out var shared))
        {
            return shared;
        }

        if (!WireText.IsSource(source))
        {
            return Refuse("source", text, "an http or https URL with no user, query or fragment", "");
        }

        goodSources.Add(source);
        return source;
    }

    private DateTime ReadTimestamp(string? text) =>
        WireText.ParseTimestamp(text ?? "") ?? Refuse("timestamp", text, "a time such as 20261221053000.123Z", DateTime.MinValue);

    private int ReadCount(string? text, string what, int most) => WireText.ParseCount(text ?? "", most) ?? Refuse(what, text, "a whole number", 0);

    private T Refuse<T>(string what, string? text, string expected, T standIn)
    {
        firstProblem ??= text is null ? $"its {what} is missing" : $"its {what} is {WireText.Quote(text)}, not {expected}";
        return standIn;
    }
}
