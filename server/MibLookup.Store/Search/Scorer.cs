using MibLookup.Model;

namespace MibLookup.Store.Search;

internal sealed record ScoredItem(IndexedItem Found, double Score, bool HasAllTerms);

/// <summary>Says how well an item answers a query. docs/search.md gives the rules in words.</summary>
internal sealed class Scorer(string text, List<QueryTerm> terms)
{
    // What a term is worth, by where it is.
    private const double InName = 1;
    private const double InOpening = 0.62;
    private const double InModule = 0.55;
    private const double Elsewhere = 0.4;
    private const int TermsInOpening = 10;

    private const double ForTightName = 0.35;
    private const double ForPhrase = 0.15;
    private const double ForMissingTerm = -0.15;
    private const double ForStartOfName = 1.5;
    private const double ForPlainName = 1.55;
    private const double ForWholeName = 4;
    private const double ForModule = 2.5;

    private readonly List<QueryTerm> required = terms.FindAll(term => !term.IsOptional);

    public ScoredItem Score(IndexedItem found)
    {
        var item = found.Item;
        var name = IndexEntries.TermsOfName(item.Name);
        var standing = Standing.Bonus(item, found.Standard);
        if (ForSpelling(found) is { } spelt)
        {
            return new ScoredItem(found, spelt + standing, HasAllTerms: true);
        }

        var prose = Vocabulary.TermsOf(IndexEntries.Searched(item.Description));
        prose.RemoveAll(term => term.IsFiller);
        var worths = required.ConvertAll(term => Worth(term, item, name, prose));
        var missing = worths.Count(worth => worth == 0);
        var tightness = name.Count(part => terms.Exists(term => term.Matches(part))) / (double)Math.Max(1, name.Count);
        var phrase = Math.Max(ShareInOrder(name, terms), Math.Max(ShareInOrder(name, required), ShareInOrder(prose, required)));
        var score = worths.DefaultIfEmpty().Average() + (ForTightName * tightness) + (ForPhrase * phrase) + (ForMissingTerm * missing);
        return new ScoredItem(found, score + standing, HasAllTerms: missing == 0);
    }

    private static double Worth(QueryTerm term, MibItem item, List<Term> name, List<Term> prose)
    {
        if (name.Exists(term.Matches))
        {
            return InName;
        }

        var position = prose.FindIndex(term.Matches);
        return position is >= 0 and < TermsInOpening ? InOpening
            : IndexEntries.TermsOfModule(item.Module).Exists(term.Matches) ? InModule
            : position >= 0 || IndexEntries.LabelsOf(item).Any(label => Vocabulary.TermsOf(label.Name).Exists(term.Matches)) ? Elsewhere
            : 0;
    }

    /// <summary>The share of the query's neighbouring terms that are neighbours in the text too.</summary>
    private static double ShareInOrder(List<Term> text, List<QueryTerm> sought)
    {
        var pairs = 0;
        for (var second = 1; second < sought.Count; second++)
        {
            var position = 1;
            while (position < text.Count && !(sought[second].Matches(text[position]) && sought[second - 1].Matches(text[position - 1])))
            {
                position++;
            }

            pairs += position < text.Count ? 1 : 0;
        }

        return pairs / (double)Math.Max(1, sought.Count - 1);
    }

    /// <summary>The score if the query spells a name or its start. A plain word, such as "load", starts too many names to count.</summary>
    private double? ForSpelling(IndexedItem found)
    {
        var item = found.Item;
        if (item.Module.Equals(text, StringComparison.OrdinalIgnoreCase))
        {
            return item.Macro == "MODULE-IDENTITY" ? ForWholeName : ForModule;
        }

        var firstWord = new WordSplitter(item.Name);
        if (!item.Name.StartsWith(text, StringComparison.OrdinalIgnoreCase) || !firstWord.MoveNext())
        {
            return null;
        }

        // Many vendors call something "temperature", and those must not fill the page. There is only one standard "system".
        if (text.Length <= firstWord.End && !(item.Name.Length == text.Length && found.Standard is not null))
        {
            return item.Name.Length == text.Length ? ForPlainName : null;
        }

        return item.Name == text ? ForWholeName + 1
            : item.Name.Length == text.Length ? ForWholeName
            : ForStartOfName + (ForTightName * text.Length / item.Name.Length);
    }
}
