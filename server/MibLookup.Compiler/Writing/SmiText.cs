using System.Text;

namespace MibLookup.Compiler.Writing;

/// <summary>Lays out SMI text, and keeps prose inside its quotes and comments.</summary>
internal sealed class SmiText
{
    private const int IndentWidth = 4;
    private const int KeywordWidth = 12;
    private const int LineWidth = 100;

    private readonly StringBuilder text = new();

    /// <summary>The SMI has no escapes, so a double quote becomes an apostrophe.</summary>
    public static string Quote(string prose) =>
        $"\"{string.Concat(prose.Select(character => character == '"' ? '\'' : char.IsControl(character) && character is not ('\n' or '\t') ? ' ' : character))}\"";

    public void Line(string line = "", int depth = 0) => text.Append(' ', depth * IndentWidth).Append(line).Append('\n');

    /// <summary>One line of ASCII, with no second pair of hyphens to end it early.</summary>
    public void Comment(string remark)
    {
        text.Append("--").Append(remark.Length > 0 ? " " : "");
        foreach (var character in AsciiText.From(remark))
        {
            text.Append(character == '-' && text[^1] == '-' ? " " : "").Append(character == '"' ? '\'' : char.IsControl(character) ? ' ' : character);
        }

        Line();
    }

    /// <summary>Writes nothing for a null value, as do the other clauses.</summary>
    public void Clause(string keyword, string? value, int depth = 1)
    {
        if (value is not null)
        {
            Line($"{keyword.PadRight(KeywordWidth - 1)} {value}", depth);
        }
    }

    /// <summary>Text in which every space counts, such as a display hint.</summary>
    public void Literal(string keyword, string? value) => Clause(keyword, value is null ? null : Quote(value));

    public void Prose(string keyword, string? prose, int depth = 1)
    {
        if (prose is null)
        {
            return;
        }

        var lines = Quote(prose).Split('\n');
        if (lines is [var only] && only.Length < LineWidth - KeywordWidth)
        {
            Clause(keyword, only, depth);
            return;
        }

        // Readers take away the margin that the lines after the quote's share. If the first line sets that margin, it has to be one of them.
        if (lines.Length > 1 && (prose[0] == ' ' || lines.Skip(1).All(line => line is "" or [' ', ..])))
        {
            lines = ["\"", lines[0][1..], .. lines[1..]];
        }

        Line(keyword, depth);
        foreach (var line in lines)
        {
            Line(line, line.Length == 0 ? 0 : depth + 1);
        }
    }

    /// <summary>A list in braces after <paramref name="head"/>, on one line if it fits. An empty list writes nothing.</summary>
    public void List(string keyword, IReadOnlyList<string> entries, int depth = 1, string head = "")
    {
        if (entries.Count == 0)
        {
            return;
        }

        var opening = head.Length > 0 ? head + " {" : "{";
        if (entries.Sum(entry => entry.Length + 2) + opening.Length < LineWidth - (2 * KeywordWidth))
        {
            Clause(keyword, $"{opening} {string.Join(", ", entries)} }}", depth);
            return;
        }

        Clause(keyword, opening, depth);
        Entries(entries, depth + 1);
        Line("}", depth);
    }

    public void Entries(IReadOnlyList<string> entries, int depth)
    {
        foreach (var (position, entry) in entries.Index())
        {
            Line(position < entries.Count - 1 ? entry + "," : entry, depth);
        }
    }

    public override string ToString() => text.ToString();
}
