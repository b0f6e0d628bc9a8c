using MibLookup.Model;
using MibLookup.Store.Reading;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Search;

/// <summary>Gathers the items that are worth scoring. Each step reads a bounded number of rows, and applies the query's filters.</summary>
internal sealed class Candidates(Session session, SearchQuery query)
{
    // How far a step looks past matches that the filters, older editions or private modules take away.
    private const int MostSkipped = 20_000;

    private const string Edition = "CROSS JOIN Shown AS edition ON edition.Id = item.EditionId";

    private const string Filters = """
        (?3 IS NULL OR item.Kind = ?3) AND (?4 IS NULL OR +edition.Name = ?4) AND (?5 IS NULL OR (+item.Oid >= ?5 AND +item.Oid < ?6))
        """;

    private static readonly string ByTokens = $"""
        SELECT item.Id FROM (SELECT rowid AS Key FROM Words WHERE Words MATCH ?1 LIMIT ?2 + {MostSkipped})
        CROSS JOIN Items AS item ON item.Id = Key & {(1L << IndexWriter.ItemBits) - 1} {Edition} WHERE edition.IsCurrent AND {Filters} LIMIT ?2
        """;

    private static readonly string ByNameStart = $"""
        SELECT item.Id FROM (SELECT Id AS Key FROM Items WHERE Name >= ?1 AND Name < ?1 || char(0xFFFF) ORDER BY Name LIMIT ?2 + {MostSkipped})
        CROSS JOIN Items AS item ON item.Id = Key {Edition} WHERE edition.IsCurrent AND {Filters} LIMIT ?2
        """;

    private readonly string[] filterTokens =
    [
        .. new[]
        {
            query.Kind is { } kind ? Tokens.Kind(kind) : null,
            query.Module is { } module ? Tokens.Module(module) : null,
            query.Subtree is { Length: >= Tokens.BranchLength } subtree ? Tokens.Branch(subtree) : null,
        }.OfType<string>().Select(Match.Token),
    ];

    private readonly OrderedDictionary<long, IndexedItem> found = [];

    public IReadOnlyList<IndexedItem> Items => found.Values;

    /// <summary>Whether any item that may be shown matches.</summary>
    public bool Exist(string match) => Find(ByTokens, Match.All([match, .. filterTokens]), most: 1).Count > 0;

    /// <summary>Returns how many items match, up to <paramref name="most"/>, whether they are new or not.</summary>
    public int AddMatching(string match, int most) => Add(Find(ByTokens, Match.All([match, .. filterTokens]), most));

    /// <summary>Standard items come first.</summary>
    public int AddStartingWith(string start, int most)
    {
        var standard = start.Any(char.IsAsciiLetterOrDigit) ? AddMatching(Match.Prefix(Tokens.StandardName(start)), most) : 0;
        return standard + Add(Find(ByNameStart, start, most));
    }

    /// <summary>An older edition answers if no current one has the name.</summary>
    public void AddNamed(string name, int most)
    {
        const string ByName = $"SELECT item.Id FROM Items AS item {Edition} WHERE item.Name = ?1 AND {Filters}";
        if (Add(Find(ByName + " AND edition.IsCurrent LIMIT ?2", name, most)) == 0)
        {
            Add(Find(ByName + " ORDER BY edition.Rank LIMIT ?2", name, most));
        }
    }

    public void AddFirstOfModule(string module, int most) => Add(Find(
        $"""
        SELECT item.Id FROM Shown AS edition CROSS JOIN Items AS item ON item.Id >= edition.FirstItem AND item.Id < edition.FirstItem + edition.ItemCount
        WHERE edition.Name = ?1 AND edition.IsCurrent AND {Filters} LIMIT ?2
        """,
        module, most));

    private List<long> Find(string sql, string sought, int most) => session.List(
        sql, row => row.Long(0), sought, most, (long?)query.Kind, query.Module, query.Subtree, query.Subtree is null ? null : OidKey.EndOfSubtree(query.Subtree));

    private int Add(List<long> ids)
    {
        var stored = new StoredItems(session);
        foreach (var id in ids.Where(id => !found.ContainsKey(id)))
        {
            found[id] = stored.ById(id);
        }

        return ids.Count;
    }
}
