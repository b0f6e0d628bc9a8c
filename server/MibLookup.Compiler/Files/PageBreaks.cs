using System.Buffers;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>
/// Removes the footers and headers of an RFC or a draft. Only the lines next to a form feed, a page number or a year are looked at,
/// so an ordinary file costs a few searches. A form feed with no footer or header is a blank, and stays.
/// </summary>
internal static class PageBreaks
{
    // Lines that look alike and are closer than this are a table.
    private const int ShortestPage = 400;

    private static readonly SearchValues<byte> CodeSigns = SearchValues.Create("\"{}=(,-"u8);

    public static MappedText Remove(MappedText text)
    {
        var candidates = FindCandidates(text.Bytes);
        var margins = candidates.Count == 0 ? [] : Confirm(text.Bytes, candidates);
        return margins.Count == 0 ? text : text.Without(Gaps(text.Bytes, margins));
    }

    private static List<MarginLine> FindCandidates(ReadOnlySpan<byte> text)
    {
        List<MarginLine?> lines = [];
        for (var feed = text.Next(0, "\f"u8); feed < text.Length; feed = text.Next(text.EndOfLine(text.SkipBlanks(feed)), "\f"u8))
        {
            lines.Add(MarginLine.At(text, text.SkipBlanksBackwards(feed)));
            lines.Add(MarginLine.At(text, text.SkipBlanks(feed)));
        }

        AddAround(text, "[P"u8, lines);
        AddAround(text, " 19"u8, lines);
        AddAround(text, " 20"u8, lines);
        return lines.Count == 0 ? [] : [.. lines.OfType<MarginLine>().DistinctBy(line => line.Start).OrderBy(line => line.Start)];
    }

    private static void AddAround(ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark, List<MarginLine?> lines)
    {
        for (var offset = text.Next(0, mark); offset < text.Length; offset = text.Next(text.EndOfLine(offset), mark))
        {
            if (MarginLine.At(text, offset) is { } line && (line.HasPageNumber || line.HasDate))
            {
                lines.AddRange(MarginLine.At(text, text.SkipBlanksBackwards(line.Start)), line, MarginLine.At(text, text.SkipBlanks(line.End)));
            }
        }
    }

    /// <summary>
    /// "[Page 3]" and a form feed are proof. Short of that, a line could belong to a description,
    /// unless one like it stands outside all quotes, and it has a page number or comes back on other pages.
    /// </summary>
    private static List<MarginLine> Confirm(byte[] text, List<MarginLine> candidates)
    {
        HashSet<string> inCode = [];
        var quotes = new QuoteTracker(text);
        foreach (var line in candidates)
        {
            if (quotes.IsInCode(line.Start))
            {
                inCode.Add(line.Shape);
            }
        }

        var running = candidates.GroupBy(line => line.Shape)
            .Where(alike => inCode.Contains(alike.Key) && alike.Last().Start - alike.First().Start >= ShortestPage)
            .Select(alike => alike.Key)
            .ToHashSet();
        List<MarginLine> margins = [];
        var headerStart = -1;
        foreach (var line in candidates)
        {
            var next = Scan.SkipBlanks(text, line.End);
            var isFooter = line.HasPageNumber && (inCode.Contains(line.Shape) || text.AsSpan(line.Start..next).Contains((byte)'\f'));
            if (isFooter || running.Contains(line.Shape) || (line.Start == headerStart && (line.HasDate || inCode.Contains(line.Shape))))
            {
                margins.Add(line);
            }

            headerStart = isFooter ? Scan.StartOfLine(text, next) : -1;
        }

        return [.. margins.GroupBy(line => line.Shape).SelectMany(alike => WithSecondLine(text, [.. alike])).OrderBy(line => line.Start)];
    }

    /// <summary>A long title runs over into a line that is the same under every header.</summary>
    private static IEnumerable<MarginLine> WithSecondLine(byte[] text, List<MarginLine> alike)
    {
        const int Fewest = 3;
        var title = LineBelow(alike[0]);
        var isTitle = alike.Count >= Fewest && text.AsSpan(title).ContainsAnyInRange((byte)'a', (byte)'z') && !text.AsSpan(title).ContainsAny(CodeSigns)
            && alike.TrueForAll(line => text.AsSpan(LineBelow(line)).SequenceEqual(text.AsSpan(title)) && IsBlankLine(text, NextLine(text, LineBelow(line).End.Value)));
        return isTitle ? alike.Select(line => line with { End = LineBelow(line).End.Value }) : alike;

        Range LineBelow(MarginLine line) => NextLine(text, line.End)..Scan.EndOfLine(text, NextLine(text, line.End));
    }

    /// <summary>Each margin with the blank lines round it. One blank line stays after a sentence or a definition, where a paragraph probably ended.</summary>
    private static List<Range> Gaps(ReadOnlySpan<byte> text, List<MarginLine> margins)
    {
        List<Range> gaps = [];
        foreach (var line in margins)
        {
            var above = text.SkipBlanksBackwards(line.Start);
            var start = above == 0 ? 0 : NextLine(text, above);
            var end = text.StartOfLine(text.SkipBlanks(line.End));
            end = end > line.End ? end : text.Length;
            if (gaps is [.., var previous] && start <= previous.End.Value)
            {
                gaps[^1] = previous.Start..Math.Max(end, previous.End.Value);
            }
            else
            {
                var keepsBlank = (char)text.At(above - 1) is '.' or ':' or '}' or ';' && IsBlankLine(text, start);
                gaps.Add((keepsBlank ? NextLine(text, start) : start)..end);
            }
        }

        return gaps;
    }

    private static int NextLine(ReadOnlySpan<byte> text, int offset) => Math.Min(text.Length, text.Next(offset, "\n"u8) + 1);

    private static bool IsBlankLine(ReadOnlySpan<byte> text, int start) => !text[start..text.EndOfLine(start)].ContainsAnyExcept((byte)' ', (byte)'\t');
}
