using MibLookup.Model;
using MibLookup.Store.Sqlite;
using MibLookup.Store.Standards;

namespace MibLookup.Store.Reading;

/// <summary>Finds items by name and by OID.</summary>
internal sealed class StoredItems(Session session)
{
    // CROSS JOIN keeps SQLite from ever starting at the editions.
    private const string Select = """
        SELECT item.Name, item.Oid, item.Line, item.Body, item.Description, edition.Name, edition.Origin, edition.IsCurrent, edition.LastUpdated
        FROM Items AS item CROSS JOIN Shown AS edition ON edition.Id = item.EditionId
        """;

    public IReadOnlyList<IndexedItem> Named(string name) => session.List(Select + " WHERE item.Name = ?1 ORDER BY edition.Rank", Read, name);

    public IReadOnlyList<IndexedItem> At(Oid oid) => session.List(Select + " WHERE item.Oid = ?1 ORDER BY edition.Rank", Read, oid);

    public IndexedItem ById(long id) => session.First(Select + " WHERE item.Id = ?1", Read, id)!;

    /// <summary>The longest prefix at which any edition, shown or not, has an item.</summary>
    public Oid? LongestStoredPrefix(Oid oid)
    {
        // The last key at or before an OID is its longest prefix, or else lies under that prefix and so shortens the search.
        while (oid.Length > 0 && session.First("SELECT Oid FROM Items WHERE Oid <= ?1 ORDER BY Oid DESC LIMIT 1", row => row.Oid(0), oid) is { } before)
        {
            if (oid.StartsWith(before))
            {
                return before;
            }

            oid = oid.Prefix(oid.Arcs.CommonPrefixLength(before.Arcs));
        }

        return null;
    }

    public List<MibItem> Of(StoredEdition edition) =>
        session.List(Select + " WHERE item.Id >= ?1 AND item.Id < ?1 + ?2 ORDER BY item.Id", ReadItem, edition.FirstItem, edition.ItemCount);

    /// <summary>Reads from the module's best edition that has anything there.</summary>
    public List<MibItem> Under(string module, Oid oid) => ModuleQueries.EditionsOf(session, module)
        .Select(edition => session.List(
            Select + " WHERE item.Id >= ?1 AND item.Id < ?1 + ?2 AND +item.Oid >= ?3 AND +item.Oid < ?4 ORDER BY +item.Oid",
            ReadItem, edition.FirstItem, edition.ItemCount, oid, OidKey.EndOfSubtree(oid)))
        .FirstOrDefault(items => items.Count > 0) ?? [];

    private static IndexedItem Read(Statement row)
    {
        var item = ReadItem(row);
        return new IndexedItem(item, row.Bool(7), row.Time(8), StandardsTrack.Find(item.Module, row.Time(8)));
    }

    private static MibItem ReadItem(Statement row) => SharedBodies.Unpack(row.Bytes(3)) with
    {
        Name = row.Text(0),
        Oid = row.Oid(1),
        Line = row.Int(2),
        Description = row.TextOrNull(4),
        Module = row.Text(5),
        Origin = (Origin)row.Int(6),
    };
}
