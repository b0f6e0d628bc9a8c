using MibLookup.Model;

namespace MibLookup.Server;

/// <summary>Helps a message say what would have been right.</summary>
internal static class Spelling
{
    private const int MaxEdits = 2;

    /// <summary>Joins words as <c>a, b or c</c>.</summary>
    public static string Alternatives(IEnumerable<string> words) =>
        words.ToArray() is [_, _, ..] list ? $"{string.Join(", ", list[..^1])} or {list[^1]}" : string.Concat(words);

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>The known word that <paramref name="word"/> is most likely a slip for, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) => known
        .Select(candidate => (Word: candidate, Edits: NearNames.Distance(word, candidate, MaxEdits)))
        .Where(candidate => candidate.Edits <= MaxEdits)
        .OrderBy(candidate => candidate.Edits)
        .Select(candidate => candidate.Word)
        .FirstOrDefault();
}
