using MibLookup.Model;
using MibLookup.Store.Sqlite;
using MibLookup.Store.Standards;

namespace MibLookup.Store.Search;

/// <summary>Completes the names of items and modules. It reads a few rows for each suggestion, whatever the size of the store.</summary>
internal static class Completions
{
    private const int ModulesRead = 200;

    public static List<NameCompletion> Find(Session session, string prefix, int limit)
    {
        if (prefix.Length == 0 || !prefix.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            return [];
        }

        var candidates = new Candidates(session, new SearchQuery(prefix));
        candidates.AddStartingWith(prefix, 4 * limit);
        var items = candidates.Items.OrderByDescending(found => (found.Standard is not null, found.Date)).Select(found => (
            Completion: new NameCompletion(found.Item.Name, found.Item.Module, found.Item.Kind),
            IsStandard: Standing.IsStandard(found.Item, found.Standard)));
        var modules = session.List(
            "SELECT Name, LastUpdated FROM Shown WHERE IsCurrent AND Name >= ?1 AND Name < ?1 || char(0xFFFF) ORDER BY Name LIMIT ?2",
            row => (Completion: new NameCompletion(row.Text(0), row.Text(0), Kind: null), IsStandard: StandardsTrack.Find(row.Text(0), row.Time(1)) is not null),
            prefix, Math.Max(ModulesRead, limit));
        return
        [
            .. modules.Concat(items)
                .Where(name => name.Completion.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
                .DistinctBy(name => name.Completion.Name)
                .OrderByDescending(name => (name.Completion.Name.Length == prefix.Length, name.IsStandard, name.Completion.Name.StartsWith(prefix, StringComparison.Ordinal)))
                .ThenBy(name => name.Completion.Name.Length).ThenBy(name => name.Completion.Name, StringComparer.Ordinal)
                .Take(limit).Select(name => name.Completion),
        ];
    }
}
