using MibLookup.Model;

namespace MibLookup.Store.Search;

/// <summary>Picks a line or two of plain text that show why an item matches.</summary>
internal static class Snippets
{
    private const int Length = 200;
    private const int Lead = 40;
    private const int MostLabels = 5;

    public static string Of(MibItem item, Highlighter highlighter)
    {
        var description = string.Join(' ', IndexEntries.Searched(item.Description).ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var excerpt = Excerpt(description, highlighter.Find(description));
        var labels = IndexEntries.LabelsOf(item).Where(label => highlighter.Find(label.Name).Count > 0).Take(MostLabels).ToList();
        return labels.Count == 0 ? excerpt : $"{excerpt} Values: {string.Join(", ", labels.Select(label => $"{label.Name}({label.Value})"))}".TrimStart();
    }

    private static string Excerpt(string text, List<Range> hits)
    {
        if (text.Length <= Length)
        {
            return text;
        }

        // The opening says what the item is, so a later part must show more of the words to replace it.
        var start = hits.Select(hit => StartOfWord(text, hit.Start.Value - Lead)).Prepend(0).MaxBy(WordsShownFrom);
        var end = start + Length >= text.Length ? text.Length : StartOfWord(text, start + Length);
        end = end > start + Lead ? end : Math.Min(text.Length, start + Length);
        end -= char.IsHighSurrogate(text[end - 1]) ? 1 : 0;
        return $"{(start > 0 ? "… " : "")}{text.AsSpan(start..end).TrimEnd()}{(end < text.Length ? " …" : "")}";

        int WordsShownFrom(int from) =>
            hits.Where(hit => hit.Start.Value >= from && hit.End.Value < from + Length).Select(hit => Vocabulary.TermsOfWord(text.AsSpan(hit))[0].Text).Distinct().Count();
    }

    private static int StartOfWord(string text, int position) => position <= 0 ? 0 : text.LastIndexOf(' ', position) + 1;
}
