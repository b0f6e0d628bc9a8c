using System.Collections.Concurrent;

namespace MibLookup.Store.Search;

/// <summary>What a word is searched for as.</summary>
/// <param name="IsFiller">Whether it counts only as a part of a name, as the <c>in</c> of <c>ifInOctets</c> does.</param>
internal readonly record struct Term(string Text, bool IsFiller);

/// <summary>Turns words into terms, in the same way for items and for queries: <c>Pkts</c> and <c>packet</c> give the same.</summary>
internal static class Vocabulary
{
    private const int LongestWord = 32;
    private const int MostRemembered = 100_000;
    private const string FillerLine = "-";

    private static readonly HashSet<string> Fillers = [];
    private static readonly Dictionary<string, string[]> Synonyms = [];

    // An import meets the same few thousand words millions of times.
    private static readonly ConcurrentDictionary<string, Term[]> Remembered = new();
    private static readonly ConcurrentDictionary<string, Term[]>.AlternateLookup<ReadOnlySpan<char>> RememberedBySpan = Remembered.GetAlternateLookup<ReadOnlySpan<char>>();
    private static int rememberedCount;

    static Vocabulary()
    {
        using var reader = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("vocabulary.txt")!);
        var entries =
            from line in reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            where !line.StartsWith('#')
            let sides = line.Split(": ")
            from word in sides[1].Split(' ')
            select (Meaning: sides[0], Word: word);
        foreach (var (meaning, word) in entries)
        {
            if (meaning == FillerLine)
            {
                Fillers.Add(word);
            }
            else
            {
                Synonyms[Stemmer.Stem(word)] = Array.ConvertAll(meaning.Split(' '), Stemmer.Stem);
            }
        }
    }

    /// <summary>The terms of a text, in order and with repeats, up to about <paramref name="most"/>.</summary>
    public static List<Term> TermsOf(ReadOnlySpan<char> text, int most = int.MaxValue)
    {
        List<Term> terms = [];
        for (var words = new WordSplitter(text); terms.Count < most && words.MoveNext();)
        {
            terms.AddRange(TermsOfWord(words.Current).AsSpan());
        }

        return terms;
    }

    public static Term[] TermsOfWord(ReadOnlySpan<char> word)
    {
        word = word[..Math.Min(word.Length, LongestWord)];
        if (RememberedBySpan.TryGetValue(word, out var terms))
        {
            return terms;
        }

        if (Interlocked.Increment(ref rememberedCount) % MostRemembered == 0)
        {
            Remembered.Clear();
        }

        var spelling = word.ToString();
        return Remembered[spelling] = Translate(spelling.ToLowerInvariant());
    }

    private static Term[] Translate(string word)
    {
        var isFiller = Fillers.Contains(word) || (word is [var letter] && char.IsAsciiLetter(letter));
        var stem = Stemmer.Stem(word);
        return Array.ConvertAll(Synonyms.GetValueOrDefault(stem) ?? [stem], text => new Term(text, isFiller));
    }
}
