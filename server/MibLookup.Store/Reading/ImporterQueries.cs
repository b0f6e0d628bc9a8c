using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Reading;

/// <summary>Reads who needs a module, whether the store holds it or not.</summary>
internal static class ImporterQueries
{
    public static ModulePage Page(Session session, string module, string after, int limit)
    {
        // A dependency may be indirect, so each candidate's IMPORTS has the last word.
        var importers = session
            .List("SELECT DISTINCT Name FROM Dependencies CROSS JOIN Shown ON Id = EditionId WHERE Module = ?1 AND IsCurrent AND Name > ?2 ORDER BY Name", row => row.Text(0), module, after)
            .Select(name => ModuleQueries.EditionsOf(session, name).Find(edition => edition.IsCurrent && Imports(session, edition, module))?.Summary)
            .OfType<ModuleSummary>().Take(limit + 1).ToList();
        return importers.Count > limit ? new ModulePage(importers[..limit], importers[limit - 1].Name) : new ModulePage(importers, Next: null);
    }

    /// <summary>The modules for want of which definitions have no OID, those that block the most first.</summary>
    public static List<MissingModule> MostWanted(Session session, int limit) => session.List(
        """
        SELECT Module, sum(Blocked) FROM Dependencies CROSS JOIN Shown AS importer ON importer.Id = EditionId
        WHERE Blocked > 0 AND importer.IsCurrent AND NOT EXISTS (SELECT 1 FROM Shown AS held WHERE held.Name = Module)
        GROUP BY Module ORDER BY 2 DESC, Module LIMIT ?1
        """,
        row => new MissingModule(row.Text(0), row.Int(1)), limit);

    private static bool Imports(Session session, StoredEdition importer, string module) =>
        ModuleQueries.Header(session, importer).Imports.Any(import => import.Module.Equals(module, StringComparison.OrdinalIgnoreCase));
}
