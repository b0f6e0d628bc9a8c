namespace MibLookup.Store.Search;

/// <param name="IsOptional">Whether an item may lack it, and still match in full.</param>
/// <param name="IsPrefix">Whether it is the start of a word in a name, and no word itself.</param>
internal sealed record QueryTerm(string Text, bool IsOptional, bool IsPrefix = false)
{
    public bool Matches(Term term) => IsPrefix ? term.Text.StartsWith(Text, StringComparison.Ordinal) : term.Text == Text;
}

/// <summary>Reads the terms of a query, and makes what it can of the words that no item has.</summary>
internal sealed class QueryTerms(Candidates candidates)
{
    private const int MostRequired = 8;
    private const int MostTerms = 24;
    private const int ShortestPart = 2;
    private const int ShortestPrefix = 4;
    private const int LongestRunTogether = 40;

    private int probesLeft = 200;

    public List<QueryTerm> Read(string text)
    {
        List<QueryTerm> terms = [];
        for (var words = new WordSplitter(text); terms.Count < MostTerms && terms.Count(term => !term.IsOptional) < MostRequired && words.MoveNext();)
        {
            terms.AddRange(OfWord(words.Current.ToString()).Where(term => !terms.Contains(term)));
        }

        // With nothing else to go by, as in "if mib", the fillers are what is asked for.
        return terms.TrueForAll(term => term.IsOptional) ? [.. terms.Take(MostRequired).Select(term => term with { IsOptional = false })] : terms;
    }

    private static List<QueryTerm> AsTyped(string word) => [.. Vocabulary.TermsOfWord(word).Select(term => new QueryTerm(term.Text, term.IsFiller))];

    private List<QueryTerm> OfWord(string word)
    {
        var terms = AsTyped(word);
        if (word.Length is < ShortestPrefix or > LongestRunTogether || terms is not [{ IsOptional: false } only] || candidates.Exist(Match.Anywhere(only)))
        {
            return terms;
        }

        var prefix = only with { IsPrefix = true };
        return candidates.Exist(Match.InName(prefix)) ? [prefix] : Separate(word, before: []) ?? terms;
    }

    /// <summary>Finds the words in <c>hcinoctets</c>, such that one name has them all.</summary>
    private List<QueryTerm>? Separate(string rest, List<QueryTerm> before)
    {
        if (rest.Length == 0)
        {
            return before;
        }

        for (var length = rest.Length; length >= ShortestPart && probesLeft-- > 0; length--)
        {
            List<QueryTerm> longer = [.. before, .. AsTyped(rest[..length]).Select(term => term with { IsOptional = false })];
            if (candidates.Exist(Match.All(longer.Select(Match.InName))) && Separate(rest[length..], longer) is { } whole)
            {
                return whole;
            }
        }

        return null;
    }
}
