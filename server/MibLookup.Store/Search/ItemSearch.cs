using System.Numerics;
using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Search;

/// <summary>One search. It gathers a few hundred candidates in tiers, from the likeliest down, and ranks only those.</summary>
internal sealed class ItemSearch
{
    private const int SmallestTier = 100;
    private const int LongestText = 1000;
    private const int MostLooserQueries = 40;

    private readonly Candidates candidates;
    private readonly string text;
    private readonly int limit;
    private readonly int tier;

    public ItemSearch(Session session, SearchQuery query)
    {
        candidates = new Candidates(session, query);
        text = query.Text.Trim();
        text = text[..Math.Min(text.Length, LongestText)];
        (limit, tier) = (query.Limit, Math.Max(SmallestTier, 2 * query.Limit));
    }

    public List<SearchResult> Run()
    {
        var terms = new QueryTerms(candidates).Read(text);
        if (terms.Count == 0)
        {
            return [];
        }

        GatherBySpelling();
        GatherByTerms(terms);
        var highlighter = new Highlighter(terms);
        return
        [
            .. candidates.Items.Select(new Scorer(text, terms).Score).GroupBy(scored => Identity(scored.Found.Item), (_, copies) => Representative([.. copies]))
                .OrderByDescending(scored => scored.Score).Take(limit).Select(scored => ToResult(scored, highlighter)),
        ];
    }

    private static (string Name, Oid? Oid, string Values) Identity(MibItem item) =>
        (item.Name, item.Oid, item.Oid is null ? $"{item.Syntax?.Base} {string.Join(' ', item.Syntax?.Values ?? [])}" : "");

    /// <summary>The latest standard copy speaks for the others, also when it says that the item is obsolete.</summary>
    private static ScoredItem Representative(List<ScoredItem> copies)
    {
        var (chosen, _, _) = copies.MaxBy(copy => (copy.Found.Standard is not null, copy.Found.Date, copy.Score))!;
        var wordsScore = copies.Max(copy => copy.Score - Standing.Bonus(copy.Found.Item, copy.Found.Standard));
        return new ScoredItem(chosen, wordsScore + Standing.Bonus(chosen.Item, chosen.Standard), copies.Exists(copy => copy.HasAllTerms));
    }

    private static SearchResult ToResult(ScoredItem scored, Highlighter highlighter)
    {
        var item = scored.Found.Item;
        return new SearchResult(item.Module, item.Name, item.Kind, item.Oid, Snippets.Of(item, highlighter)) { Status = item.Status, Approximate = !scored.HasAllTerms };
    }

    private void GatherBySpelling()
    {
        if (text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            candidates.AddNamed(text, tier);
            candidates.AddFirstOfModule(text, tier);
            if (text.Length > 2)
            {
                candidates.AddStartingWith(text, tier / 2);
            }
        }
    }

    private void GatherByTerms(List<QueryTerm> terms)
    {
        var required = terms.FindAll(term => !term.IsOptional);
        if (required.Count < terms.Count)
        {
            candidates.AddMatching(Match.All(terms.Select(Match.InName)), tier / 2);
        }

        candidates.AddMatching(Match.All(required.Select(Match.InName)), tier);
        if (GatherWith(required, tier) < limit)
        {
            GatherWithMostOf(required);
        }
    }

    /// <summary>Gathers items that have all these terms, and returns how many. If there are too many, those with a term in their name get a turn.</summary>
    private int GatherWith(List<QueryTerm> terms, int most)
    {
        var anywhere = Match.All(terms.Select(Match.Anywhere));
        var count = candidates.AddMatching(anywhere, most);
        if (count == most && terms.Count > 1)
        {
            candidates.AddMatching(Match.All([anywhere, Match.Any(terms.Select(Match.InName))]), most);
        }

        return count;
    }

    /// <summary>Leaves out one term, then two and so on, until something matches or fewer than half are left.</summary>
    private void GatherWithMostOf(List<QueryTerm> required)
    {
        var known = required.FindAll(term => candidates.Exist(Match.Anywhere(term)));
        var queriesLeft = MostLooserQueries;
        for (var size = Math.Min(known.Count, required.Count - 1); size > 0 && 2 * size >= known.Count; size--)
        {
            // One word of two says little, so that is only better than nothing.
            if (candidates.Items.Count > 0 && (size == 1 || size < required.Count - 1))
            {
                return;
            }

            var subsets = Enumerable.Range(1, (1 << known.Count) - 1).Where(bits => BitOperations.PopCount((uint)bits) == size).Take(queriesLeft).ToList();
            queriesLeft -= subsets.Count;
            foreach (var bits in subsets)
            {
                GatherWith([.. known.Where((_, index) => ((bits >> index) & 1) == 1)], most: (tier / subsets.Count) + 10);
            }
        }
    }
}
