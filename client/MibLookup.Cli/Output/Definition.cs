using MibLookup.Model;

namespace MibLookup.Cli.Output;

/// <summary>Lays out an item for a terminal.</summary>
internal static class Definition
{
    private const int LabelWidth = 10;
    private const int LineWidth = 100;

    public static void Print(Terminal terminal, LookupMatch match)
    {
        terminal.WriteLine(Wording.Name(match.Module, match.Name, match.Suffix), Style.Bold);
        Fact("Partial", match.Partial ? $"only {match.Name} is known; the module that defines the rest is missing" : null, Style.Warning);
        Fact("OID", match.Oid?.ToString(), Style.Oid);
        Fact("Instance", match.Partial ? null : Instance(match));
        Fact("Kind", match.Kind.ToWireName());
        Fact("Syntax", Syntax(match.Syntax));
        List(match.Syntax?.Base == BaseType.Bits ? "Bits" : "Values", match.Syntax?.Values?.Select(value => $"{value.Name}({value.Value})"));
        Fact("Hint", match.Syntax?.DisplayHint);
        Fact("Units", match.Units);
        Fact("Default", match.DefaultValue);
        Fact("Access", match.Access);
        Fact("Status", match.Status, match.Status is "deprecated" or "obsolete" ? Style.Warning : Style.Plain);
        List("Index", match.Indexes?.Select(index => index.Implied ? $"IMPLIED {index.Name}" : index.Name));
        Fact("Augments", match.Augments?.Name);
        List("Objects", match.Objects?.Select(member => member.Name));
        Fact("Reference", match.Reference is { } reference ? string.Join(' ', reference.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) : null);
        Fact("Edition", match.Origin == Origin.Starter ? "starter: the standard's facts, with MIB Lookup's own descriptions" : null);
        Fact("Newer at", match.NewerAt);
        if (!string.IsNullOrWhiteSpace(match.Description))
        {
            terminal.WriteLine();
            foreach (var line in Unindented(match.Description).SelectMany(line => line.Length <= LineWidth ? [line] : Wrap(line.Split(' '), LineWidth)))
            {
                terminal.WriteLine(line.Length == 0 ? "" : $"  {line}");
            }
        }

        void Fact(string label, string? value, Style style = Style.Plain)
        {
            if (!string.IsNullOrEmpty(value))
            {
                terminal.Write($"  {label,-LabelWidth}", Style.Dim).WriteLine(value, style);
            }
        }

        void List(string label, IEnumerable<string>? entries)
        {
            foreach (var (place, line) in Wrap(string.Join(", ", entries ?? []).Split(' '), LineWidth - LabelWidth).Index())
            {
                Fact(place == 0 ? label : "", line);
            }
        }
    }

    private static string? Instance(LookupMatch match) => match.Index is [_, ..] index
        ? string.Join(", ", index.Select(part => $"{part.Name} = {part.Value}")) + (match.IndexNote is null ? "" : $" ({match.IndexNote})")
        : match.Suffix?.ToString();

    private static string? Syntax(MibSyntax? syntax)
    {
        var limits = syntax?.Sizes is [_, ..] sizes ? $" (SIZE ({Ranges(sizes)}))" : syntax?.Ranges is [_, ..] ranges ? $" ({Ranges(ranges)})" : "";
        var underlying = syntax?.Application?.ToString() ?? syntax?.Base?.ToString();
        return syntax is null ? null : syntax.Type + limits + (syntax.Chain is null || underlying is null || underlying == syntax.Type ? "" : $", based on {underlying}");

        static string Ranges(IReadOnlyList<ValueRange> ranges) => string.Join(" | ", ranges.Select(range => range.Min == range.Max ? $"{range.Min}" : $"{range.Min}..{range.Max}"));
    }

    // The first line starts at the opening quote, so it says nothing of the indentation.
    private static IEnumerable<string> Unindented(string text)
    {
        var lines = text.Trim().Replace("\t", "        ", StringComparison.Ordinal).Split('\n').Select(line => line.TrimEnd()).ToList();
        var indent = lines.Skip(1).Where(line => line.Length > 0).Min(line => (int?)(line.Length - line.TrimStart().Length)) ?? 0;
        return lines.Select((line, place) => place == 0 || line.Length == 0 ? line : line[indent..]);
    }

    private static IEnumerable<string> Wrap(string[] words, int width)
    {
        var line = words[0];
        foreach (var word in words.Skip(1))
        {
            if (line.Length + word.Length >= width)
            {
                yield return line;
                line = word;
            }
            else
            {
                line += $" {word}";
            }
        }

        yield return line;
    }
}
