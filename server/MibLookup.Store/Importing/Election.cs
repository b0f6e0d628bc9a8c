using MibLookup.Compiler.Editions;
using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

/// <summary>Ranks the editions of a name, and marks the current one of each module that goes by it.</summary>
internal static class Election
{
    private const string OfName = "FROM Editions WHERE Name = ?1 AND Name = ?1 COLLATE BINARY AND +CompilerVersion > 0";

    public static void Hold(Session session, string name)
    {
        var ranked = session.List(
            "SELECT Id, Identity, IsBrokenBase, Origin, LastUpdated, Errors, Arrival, Digest " + OfName,
            row => (Id: row.Long(0), Identity: row.Oid(1), Rank: new EditionRank(row.Bool(2), (Origin)row.Int(3), row.Time(4), row.Int(5), row.Long(6), row.Text(7))),
            name).OrderBy(edition => edition.Rank, EditionRank.BestFirst).ToList();

        // A name with two identities is two modules. An edition with none goes by its name, so it competes with the best that has one.
        var mainIdentity = ranked.Select(edition => edition.Identity).FirstOrDefault(identity => identity is not null);
        HashSet<Oid?> taken = [];
        foreach (var (place, (id, identity, rank)) in ranked.Index())
        {
            // Another server's namesake never stands level with the operator's own module.
            var yields = rank.IsBrokenBase || (rank.Origin == Origin.Fetched && ranked[0].Rank.Origin == Origin.Local);
            var isCurrent = !yields && taken.Add(identity ?? mainIdentity);
            session.Execute("UPDATE Editions SET Rank = ?2, IsCurrent = ?3 WHERE Id = ?1", id, place, isCurrent);
        }

        StoreVersion.Raise(session);
    }

    /// <summary>What importers of the name see. An edition that offers the same as a better one adds nothing.</summary>
    public static List<long> Exports(Session session, string name) =>
        [.. session.List("SELECT ExportsHash " + OfName + " ORDER BY Rank", row => row.Long(0), name).Distinct()];
}
