namespace MibLookup.Store.Search;

/// <summary>Takes off inflections only. A full stemmer would also join words that MIBs keep apart, such as <c>route</c> and <c>router</c>.</summary>
internal static class Stemmer
{
    private const int ShortestStem = 3;

    /// <param name="word">In lower case.</param>
    public static string Stem(string word)
    {
        var stem = WithoutTense(Singular(word));

        // Without its e, "state" would be the "stat" of statistics.
        stem = stem.Length > ShortestStem + 1 && stem[^1] == 'e' && stem != "state" ? stem[..^1] : stem;

        // The s of "status" cannot be told from that of "CPUs", so "statuses" must lose it too.
        return stem is [_, _, .., 'u', 's'] ? stem[..^1] : stem;
    }

    private static string Singular(string word) => word switch
    {
        [_, _, .., 'i', 'e', 's' or 'd'] => word[..^3] + "y",
        [_, .., 'x', 'e', 's'] => word[..^2],
        [_, _, .., not 's', 's'] => word[..^1],
        _ => word,
    };

    private static string WithoutTense(string word)
    {
        var stem = word switch
        {
            [.. var start, 'i', 'n', 'g'] => start,
            [.. var start, 'e', 'd'] when !start.EndsWith('e') => start,
            _ => "",
        };
        return stem switch
        {
            _ when stem.Length < ShortestStem || !stem.Any("aeiouy".Contains) => word,
            [_, _, .., var before, var last] when before == last && !"lsfz".Contains(last) => stem[..^1],

            // Short words keep their final e, or rate would meet rat. So "timed" gets it back.
            [_, _, _] when stem[^1] != stem[^2] && !"xy".Contains(stem[^1]) => stem + "e",
            _ => stem,
        };
    }
}
