using MibLookup.Compiler.Editions;
using MibLookup.Model;
using MibLookup.Store.Sqlite;
using MibLookup.Store.Standards;

namespace MibLookup.Store.Reading;

/// <summary>Says which one module each node of the tree belongs to, although several may define it.</summary>
internal sealed class OwnerQueries
{
    private static readonly HashSet<string> StarterNames = [.. StarterEditions.All.Select(edition => edition.Name)];

    private readonly Session session;
    private readonly List<Claimant> editions;
    private readonly long[] firstItems;

    public OwnerQueries(Session session)
    {
        this.session = session;
        editions = CurrentEditions(session).FindAll(edition => edition.ItemCount > 0);
        editions.Sort((one, other) => one.FirstItem.CompareTo(other.FirstItem));
        firstItems = [.. editions.Select(edition => edition.FirstItem)];
    }

    public static List<string> StandardModules(Session session) =>
        [.. CurrentEditions(session).Where(edition => edition.IsStandard).Select(edition => edition.Name).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Every node in tree order. It reads only the index of OIDs, since an item's id tells its edition.</summary>
    public IEnumerable<OwnedNode> Nodes()
    {
        using var rows = session.Start("SELECT Oid, Id FROM Items WHERE Oid IS NOT NULL ORDER BY Oid");
        List<(Claimant Edition, long Item)> claims = [];
        var node = Oid.Empty;
        while (rows.Read())
        {
            var (oid, item) = (rows.Oid(0)!, rows.Long(1));
            if (oid != node && claims.Count > 0)
            {
                yield return new OwnedNode(node, OwnerOf(claims));
                claims.Clear();
            }

            node = oid;
            if (EditionOf(item) is { } edition)
            {
                claims.Add((edition, item));
            }
        }

        if (claims.Count > 0)
        {
            yield return new OwnedNode(node, OwnerOf(claims));
        }
    }

    private static List<Claimant> CurrentEditions(Session session) => session.List(
        "SELECT Name, LastUpdated, FirstItem, ItemCount FROM Shown WHERE IsCurrent", row => new Claimant(row.Text(0), row.Time(1), row.Long(2), row.Int(3)));

    private Claimant? EditionOf(long item)
    {
        var found = Array.BinarySearch(firstItems, item);
        var index = found >= 0 ? found : ~found - 1;
        return index >= 0 && item < firstItems[index] + editions[index].ItemCount ? editions[index] : null;
    }

    /// <summary>A standard module; else one that defines the node with a macro; else the vendor's registry, whose nodes the others only restate.</summary>
    private string OwnerOf(List<(Claimant Edition, long Item)> claims)
    {
        if (claims.Count == 1)
        {
            return claims[0].Edition.Name;
        }

        var definers = claims.FindAll(claim => claim.Edition.IsStandard) is [_, ..] standard ? standard : claims.FindAll(claim => HasMacro(claim.Item));
        var ranked = definers.Count > 0
            ? definers.Select(claim => claim.Edition).OrderByDescending(edition => edition.Date)
            : claims.Select(claim => claim.Edition).OrderByDescending(edition => edition.RegistryRank ??= RegistryRankOf(edition));
        return ranked.ThenBy(edition => edition.Name, StringComparer.Ordinal).First().Name;
    }

    private bool HasMacro(long item) =>
        session.Number("SELECT CASE Kind WHEN ?2 THEN CAST(Body AS TEXT) ->> 'macro' IS NOT NULL ELSE 1 END FROM Items WHERE Id = ?1", item, (long)ItemKind.Node) > 0;

    private (bool HasNoObjects, long Importers) RegistryRankOf(Claimant edition) => (
        session.Number(
            "SELECT NOT EXISTS (SELECT 1 FROM Items WHERE Id >= ?1 AND Id < ?1 + ?2 AND Kind IN (?3, ?4, ?5))",
            edition.FirstItem, edition.ItemCount, (long)ItemKind.Scalar, (long)ItemKind.Column, (long)ItemKind.Notification) > 0,
        session.Number("SELECT count(*) FROM Dependencies CROSS JOIN Shown ON Id = EditionId WHERE Module = ?1", edition.Name));

    private sealed class Claimant
    {
        public Claimant(string name, DateTime? lastUpdated, long firstItem, int itemCount)
        {
            var standard = StandardsTrack.Find(name, lastUpdated);
            (Name, FirstItem, ItemCount) = (name, firstItem, itemCount);
            IsStandard = standard is not null || StarterNames.Contains(name);
            Date = lastUpdated ?? new DateTime(standard?.Year ?? 1, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        }

        public string Name { get; }

        public long FirstItem { get; }

        public int ItemCount { get; }

        public bool IsStandard { get; }

        public DateTime Date { get; }

        public (bool HasNoObjects, long Importers)? RegistryRank { get; set; }
    }
}
