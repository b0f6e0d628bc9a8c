namespace MibLookup.Server;

/// <summary>Helps a message say what would have been right.</summary>
internal static class Spelling
{
    private const int MaxEdits = 2;

    /// <summary>Joins words as <c>a, b or c</c>.</summary>
    public static string Alternatives(IEnumerable<string> words) =>
        words.ToArray() is [_, _, ..] list ? $"{string.Join(", ", list[..^1])} or {list[^1]}" : string.Concat(words);

    /// <summary>The known word that <paramref name="word"/> is most likely a slip for, or null.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) => known
        .Where(candidate => Math.Abs(candidate.Length - word.Length) <= MaxEdits)
        .Select(candidate => (Word: candidate, Edits: CountEdits(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
        .Where(candidate => candidate.Edits <= MaxEdits)
        .OrderBy(candidate => candidate.Edits)
        .Select(candidate => candidate.Word)
        .FirstOrDefault();

    // Levenshtein distance, keeping one row of the table.
    private static int CountEdits(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var character in from)
        {
            var diagonal = row[0]++;
            for (var column = 1; column <= to.Length; column++)
            {
                var substitution = diagonal + (character == to[column - 1] ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(substitution, Math.Min(row[column], row[column - 1]) + 1);
            }
        }

        return row[^1];
    }
}
