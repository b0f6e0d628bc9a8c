namespace MibLookup.Store.Search;

/// <summary>Finds a query's words in a text, in whatever form the search accepts them.</summary>
public sealed class Highlighter
{
    private const int MostTerms = 50;

    private readonly List<QueryTerm> terms;

    public Highlighter(string query)
        : this(Vocabulary.TermsOf(query, MostTerms).ConvertAll(term => new QueryTerm(term.Text, term.IsFiller)))
    {
    }

    internal Highlighter(List<QueryTerm> terms) => this.terms = terms;

    /// <summary>The matching words, in order.</summary>
    /// <param name="isName">In a name, small words such as <c>in</c> count too.</param>
    public List<Range> Find(string text, bool isName = false)
    {
        List<Range> found = [];
        for (var words = new WordSplitter(text); words.MoveNext();)
        {
            if (Array.Exists(Vocabulary.TermsOfWord(words.Current), term => terms.Exists(sought => sought.Matches(term) && (isName || !(term.IsFiller || sought.IsOptional)))))
            {
                found.Add(words.Start..words.End);
            }
        }

        return found;
    }
}
