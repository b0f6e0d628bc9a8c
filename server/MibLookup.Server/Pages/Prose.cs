using System.Text;
using System.Text.RegularExpressions;

namespace MibLookup.Server.Pages;

/// <summary>
/// Splits a description into blocks. Authors wrap their text by hand for an 80-column page, so sentences must be
/// joined again to fit a screen, while tables and drawings mean something only as they were typed.
/// </summary>
internal static partial class Prose
{
    // A line was wrapped, rather than ended, if the next word would have taken it past this column.
    private const int NarrowestPage = 38;

    public static List<ProseBlock> Blocks(string text)
    {
        var blocks = new List<ProseBlock>();
        var drawing = new List<string>();
        foreach (var lines in Stanzas(text))
        {
            var reflowed = Reflow(lines);
            if (reflowed is null)
            {
                // Stanzas of one drawing stay together, to keep their alignment.
                drawing.AddRange([.. lines, ""]);
                continue;
            }

            EndDrawing();
            blocks.AddRange(reflowed);
        }

        EndDrawing();
        return blocks;

        void EndDrawing()
        {
            if (drawing.Count > 0)
            {
                blocks.Add(new ProseBlock.Drawing(Dedent(drawing)));
                drawing.Clear();
            }
        }
    }

    /// <summary>The opening sentence on one line, for a list of items.</summary>
    public static string FirstSentence(string? text, int maxLength = 160)
    {
        var words = string.Join(' ', (text ?? "").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var sentence = SentenceEnd().Match(words) is { Success: true } end ? words[..(end.Index + 1)] : words;
        if (sentence.Length <= maxLength)
        {
            return sentence;
        }

        var lastSpace = sentence.LastIndexOf(' ', maxLength);
        return $"{sentence[..(lastSpace > 0 ? lastSpace : maxLength)]}…";
    }

    /// <summary>The lines as typed, without their indentation: for addresses.</summary>
    public static string Unindented(string text) => string.Join('\n', Lines(text.Trim()).Select(line => line.TrimStart()));

    private static IEnumerable<string> Lines(string text) => text.ReplaceLineEndings("\n").Split('\n').Select(line => ExpandTabs(line.TrimEnd()));

    private static IEnumerable<List<string>> Stanzas(string text)
    {
        var lines = Lines(text).ToList();

        // The first line follows the opening quote, so its own indentation is unknown.
        if (lines is [{ Length: > 0 }, _, ..])
        {
            lines[0] = new string(' ', Margin(lines.Skip(1))) + lines[0].TrimStart();
        }

        var stanza = new List<string>();
        foreach (var line in lines.Append(""))
        {
            if (line.Length > 0)
            {
                stanza.Add(line);
            }
            else if (stanza.Count > 0)
            {
                yield return stanza;
                stanza = [];
            }
        }
    }

    /// <summary>The stanza as paragraphs and list entries, or null if its layout matters.</summary>
    private static List<ProseBlock>? Reflow(List<string> lines)
    {
        var starts = Enumerable.Range(0, lines.Count).Where(at => at == 0 || StartsEntry(lines, at)).Append(lines.Count).ToList();
        var blocks = new List<ProseBlock>();
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            var marker = ListMarker().Match(lines[start]);
            List<string> body = [lines[start][marker.Length..], .. lines[(start + 1)..end]];
            if (IsLaidOut(body) || !IsAligned(body, hanging: marker.Success))
            {
                return null;
            }

            blocks.Add(marker.Success ? new ProseBlock.Entry(marker.Value.Trim(), Join(body)) : new ProseBlock.Paragraph(Join(body)));
        }

        return blocks;
    }

    // A wrapped sentence may also bring "(1)" or a dash to the start of a line.
    private static bool StartsEntry(List<string> lines, int at) =>
        ListMarker().IsMatch(lines[at])
        && (Indent(lines[at]) != Indent(lines[at - 1]) || lines[at - 1][^1] is ':' or '.' or ';' || ListMarker().IsMatch(lines[at - 1]));

    // One wide gap is a slip of the keyboard; gaps on several lines are columns.
    private static bool IsLaidOut(List<string> lines) => lines.Exists(LineArt().IsMatch) || lines.Count(ColumnGap().IsMatch) > 1;

    // Authors often indent by one more column, to clear the opening quote.
    private static bool IsAligned(List<string> lines, bool hanging)
    {
        var indents = lines.Skip(hanging ? 1 : 0).Select(Indent).DefaultIfEmpty().ToList();
        return indents.Max() - indents.Min() <= 1;
    }

    private static string Join(List<string> lines)
    {
        var text = new StringBuilder(lines[0].TrimStart());
        foreach (var (previous, line) in lines.Zip(lines.Skip(1), (previous, line) => (previous.TrimStart(), line.TrimStart())))
        {
            var wrapped = previous.Length + 1 + line.Split(' ')[0].Length > NarrowestPage;
            var midSentence = previous.Contains(' ', StringComparison.Ordinal) && char.IsLower(previous[^1]) && char.IsLower(line[0]);
            var hyphenated = previous is [.., >= 'a' and <= 'z', '-'] && char.IsLetter(line[0]) && line.Split(' ')[0] is not ("and" or "or");
            text.Append(hyphenated ? "" : (wrapped || midSentence) && !Gloss().IsMatch(line) ? " " : "\n").Append(line);
        }

        return text.ToString();
    }

    private static string Dedent(List<string> lines)
    {
        var margin = Margin(lines);
        return string.Join('\n', lines.Select(line => line.Length > 0 ? line[margin..] : line)).TrimEnd();
    }

    private static int Margin(IEnumerable<string> lines) => lines.Where(line => line.Length > 0).Select(Indent).DefaultIfEmpty().Min();

    private static int Indent(string line) => line.Length - line.AsSpan().TrimStart().Length;

    private static string ExpandTabs(string line)
    {
        var parts = line.Split('\t');
        return string.Concat(parts.SkipLast(1).Select(part => part.PadRight((part.Length / 8 + 1) * 8))) + parts[^1];
    }

    [GeneratedRegex(@"^ *(?:[-*o•]|\(?(?:\d{1,2}|[a-z])\)|\d{1,2}\.) +(?=\S)")]
    private static partial Regex ListMarker();

    [GeneratedRegex(@"[^.?!\s] {3,}\S|\S {4,}\S")]
    private static partial Regex ColumnGap();

    [GeneratedRegex(@"[-=_+*]{4,}|\+-|-\+|^ *\||\|$")]
    private static partial Regex LineArt();

    // A line that explains one value: "up(1) -- ready", "0 = off", or a label alone.
    [GeneratedRegex(@"^(?:[\w-]+ *\(\d+\),? *(?:[-:=]|$)|\S+ +(?:--?|=) )")]
    private static partial Regex Gloss();

    [GeneratedRegex(@"(?<!\b(?:e\.g|i\.e|etc|vs|cf))\. (?=[A-Z])")]
    private static partial Regex SentenceEnd();
}

internal abstract record ProseBlock
{
    /// <summary>Running text. It holds a line break only where the author meant one.</summary>
    public sealed record Paragraph(string Text) : ProseBlock;

    /// <summary>One entry of a list, with the author's own bullet or number.</summary>
    public sealed record Entry(string Marker, string Text) : ProseBlock;

    public sealed record Drawing(string Text) : ProseBlock;
}
