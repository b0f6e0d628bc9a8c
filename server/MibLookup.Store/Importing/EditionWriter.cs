using MibLookup.Compiler;
using MibLookup.Store.Schema;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

/// <summary>Writes a compiled edition. All of it goes in one transaction, so no reader sees half a module.</summary>
internal static class EditionWriter
{
    /// <summary>Returns how many items the edition had before.</summary>
    public static int Write(Session session, PackedEdition edition, long generation, IndexWriter searchIndex)
    {
        var (id, compiled, module) = (edition.Id, edition.Compiled, edition.Compiled.Module);
        var exportsBefore = Election.Exports(session, module.Name);
        var (itemsBefore, hasSameItems) = session.First(
            "SELECT ItemCount, CompilerVersion = ?2 AND ItemsHash = ?3 FROM Editions WHERE Id = ?1",
            row => (row.Int(0), row.Bool(1)), id, CompiledModule.CompilerVersion, edition.ItemsHash);
        if (!hasSameItems)
        {
            DeleteItems(session, id);
            InsertItems(session, edition, searchIndex);
        }

        session.Execute(
            """
            UPDATE Editions SET IsStale = 0, CompilerVersion = ?2, Generation = ?3, IsBrokenBase = ?4, Identity = ?5, LastUpdated = ?6, Errors = ?7,
                ExportsHash = ?8, ItemsHash = ?9
            WHERE Id = ?1
            """,
            id, CompiledModule.CompilerVersion, generation, compiled.IsBrokenBase, module.Identity, module.LastUpdated, compiled.ErrorCount,
            edition.ExportsHash, edition.ItemsHash);
        session.Execute(
            "INSERT OR REPLACE INTO Details (EditionId, TopNodes, Header, Diagnostics) VALUES (?1, ?2, ?3, ?4)",
            id, StoredForm.PackTopNodes(compiled.TopNodes), edition.Header, edition.Diagnostics);
        WriteDependencies(session, id, compiled);
        Election.Hold(session, module.Name);

        // What did not resolve is in no item, and so in no hash, yet importers may draw on it.
        if (compiled.ErrorCount > 0 || !Election.Exports(session, module.Name).SequenceEqual(exportsBefore))
        {
            // An importer that was compiled in this generation has already read the new text.
            StoreChange.MarkImportersStale(session, module.Name, compiledBefore: generation);
        }

        return itemsBefore;
    }

    public static void DeleteItems(Session session, long id)
    {
        var (first, count) = session.First("SELECT FirstItem, ItemCount FROM Editions WHERE Id = ?1", row => (row.Long(0), row.Long(1)), id);
        if (count > 0)
        {
            session.Execute("DELETE FROM Items WHERE Id >= ?1 AND Id < ?2", first, first + count);
            IndexWriter.Remove(session, first, count);
        }
    }

    private static void InsertItems(Session session, PackedEdition edition, IndexWriter searchIndex)
    {
        var next = session.Number("SELECT max(Id) FROM Items") + 1;
        session.Execute("UPDATE Editions SET FirstItem = ?2, ItemCount = ?3 WHERE Id = ?1", edition.Id, next, edition.Items.Count);
        searchIndex.Add(next, edition.SearchEntries);
        foreach (var item in edition.Items)
        {
            session.Execute(
                "INSERT OR FAIL INTO Items (Id, EditionId, Name, Kind, Oid, Line, Body, Description) VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)",
                next++, edition.Id, item.Name, (long)item.Kind, item.Oid, item.Line, item.Body, item.Description);
        }
    }

    private static void WriteDependencies(Session session, long id, CompiledModule compiled)
    {
        session.Execute("DELETE FROM Dependencies WHERE EditionId = ?1", id);
        foreach (var module in compiled.Dependencies.Union(compiled.BlockedBy.Keys))
        {
            session.Execute(
                "INSERT INTO Dependencies (Module, EditionId, Blocked) VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET Blocked = Blocked + ?3",
                module, id, compiled.BlockedBy.GetValueOrDefault(module));
        }
    }
}
