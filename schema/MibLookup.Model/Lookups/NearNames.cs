namespace MibLookup.Model;

/// <summary>Finds the names that a mistyped one is close to.</summary>
internal static class NearNames
{
    private const int LongestCompared = 128;

    /// <summary>The candidates that are a few slips from <paramref name="name"/> or that start as it does, closest first.</summary>
    public static IReadOnlyList<string> Closest(string name, IEnumerable<string> candidates, int count = 8)
    {
        var limit = Math.Clamp(name.Length / 3, 1, 3);
        return
        [
            .. candidates.Distinct()
                .Select(candidate => (Name: candidate, Distance: Distance(name, candidate, limit)))
                .Where(near => near.Distance <= limit || StartsAlike(near.Name))
                .OrderBy(near => (near.Distance, near.Name.Length)).ThenBy(near => near.Name, StringComparer.Ordinal)
                .Take(count).Select(near => near.Name),
        ];

        bool StartsAlike(string candidate) => candidate.StartsWith(name, StringComparison.OrdinalIgnoreCase)
            || (candidate.Length * 2 > name.Length && name.StartsWith(candidate, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The insertions, deletions, replacements and swaps between two names, ignoring case. Past the limit it is <c>limit + 1</c>.</summary>
    public static int Distance(string left, string right, int limit)
    {
        if (Math.Abs(left.Length - right.Length) > limit || right.Length > LongestCompared)
        {
            return limit + 1;
        }

        Span<int> older = stackalloc int[right.Length + 1], previous = stackalloc int[right.Length + 1], row = stackalloc int[right.Length + 1];
        for (var column = 0; column <= right.Length; column++)
        {
            previous[column] = column;
        }

        for (var index = 0; index < left.Length; index++)
        {
            row[0] = index + 1;
            for (var column = 0; column < right.Length; column++)
            {
                var best = Math.Min(Math.Min(previous[column + 1], row[column]) + 1, previous[column] + (Same(index, column) ? 0 : 1));
                var isSwap = index > 0 && column > 0 && Same(index, column - 1) && Same(index - 1, column);
                row[column + 1] = isSwap ? Math.Min(best, older[column - 1] + 1) : best;
            }

            previous.CopyTo(older);
            row.CopyTo(previous);
        }

        return Math.Min(previous[right.Length], limit + 1);

        bool Same(int inLeft, int inRight) => char.ToLowerInvariant(left[inLeft]) == char.ToLowerInvariant(right[inRight]);
    }
}
