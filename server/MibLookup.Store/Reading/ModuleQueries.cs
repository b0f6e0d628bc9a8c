using MibLookup.Model;
using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;
using MibLookup.Store.Standards;

namespace MibLookup.Store.Reading;

internal sealed record StoredEdition(long Id, ModuleSummary Summary, bool IsCurrent, int Errors, DateTime Imported, long FirstItem, int ItemCount)
{
    /// <summary>Whether this is the edition asked for. Null asks for any.</summary>
    public bool Is(string? digest) => digest is null || Summary.Digest.Equals(digest, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Reads whole modules, and lists of them.</summary>
internal static class ModuleQueries
{
    private const string SelectFrom = "SELECT Id, Name, Identity, LastUpdated, Origin, Digest, IsCurrent, Errors, Imported, FirstItem, ItemCount, FetchedFrom FROM ";
    private const string Select = SelectFrom + "Shown";

    // Sorts after any character of a name.
    private const string PastAllNames = "\uFFFF";

    /// <summary>Best first.</summary>
    /// <param name="includingUncompiled">Also those that an interrupted import has left, which no reader sees yet.</param>
    public static List<StoredEdition> EditionsOf(Session session, string name, bool includingUncompiled = false)
    {
        const string OfName = " WHERE Name = ?1 ORDER BY Name = ?1 COLLATE BINARY DESC, Name COLLATE BINARY, Rank";
        var editions = session.List(includingUncompiled ? SelectFrom + "Editions" + OfName : Select + OfName, Read, name);
        return editions.FindAll(edition => edition.Summary.Name == editions[0].Summary.Name);
    }

    public static StoredEdition? Find(Session session, string name, string? digest) =>
        EditionsOf(session, name).Find(edition => edition.Is(digest));

    public static List<StoredEdition> All(Session session, bool allEditions) =>
        session.List(Select + " WHERE IsCurrent OR ?1 ORDER BY Name COLLATE BINARY, Rank", Read, allEditions);

    public static List<ModuleOffer> LocalOffers(Session session) => session.List(
        "SELECT Name, Identity, LastUpdated, Digest, TopNodes FROM Shown JOIN Details ON EditionId = Id WHERE IsCurrent AND Origin = ?1",
        row => new ModuleOffer(row.Text(0), row.Oid(1), row.Time(2), row.Text(3), StoredForm.UnpackTopNodes(row.Bytes(4))), (long)Origin.Local);

    public static List<FetchedCopy> FetchedCopies(Session session) =>
        session.List(Select + " WHERE Origin = ?1", row => new FetchedCopy(Read(row).Summary, row.Text(11)), (long)Origin.Fetched);

    public static MibModule Header(Session session, StoredEdition edition) =>
        session.First("SELECT Header FROM Details WHERE EditionId = ?1", row => StoredForm.UnpackHeader(row.Bytes(0)), edition.Id)! with
        {
            Origin = edition.Summary.Origin,
            Standard = StandardsTrack.Find(edition.Summary.Name, edition.Summary.LastUpdated),
        };

    public static MibModule Whole(Session session, StoredEdition edition) => Header(session, edition) with { Items = new StoredItems(session).Of(edition) };

    public static ModuleSource Source(Session session, StoredEdition edition) => new(
        edition.Summary, session.First("SELECT Text FROM Sources WHERE EditionId = ?1", row => StoredForm.Decompress(row.Bytes(0)), edition.Id)!, edition.Imported);

    public static IReadOnlyList<Diagnostic> Diagnostics(Session session, long editionId) =>
        session.First("SELECT Diagnostics FROM Details WHERE EditionId = ?1", row => StoredForm.UnpackDiagnostics(row.Bytes(0)), editionId) ?? [];

    public static EditionList Editions(Session session, string name) => new(name, EditionsOf(session, name).ConvertAll(edition => new EditionSummary(
        edition.Summary.Digest, edition.Summary.Identity, edition.Summary.LastUpdated, edition.Summary.Origin, edition.IsCurrent, edition.ItemCount, edition.Errors, edition.Imported)));

    public static ImportList Imports(Session session, StoredEdition edition, bool transitive)
    {
        OrderedDictionary<string, ImportStatus> imports = [];
        for (Queue<StoredEdition> importers = new([edition]); importers.TryDequeue(out var importer);)
        {
            foreach (var (module, names) in Header(session, importer).Imports.Where(import => import.Module != edition.Summary.Name))
            {
                if (imports.TryGetValue(module, out var known))
                {
                    imports[module] = known with { Names = [.. known.Names.Union(names)] };
                    continue;
                }

                var imported = Find(session, module, digest: null);
                imports[module] = new ImportStatus(module, names, Available: imported is not null);
                if (transitive && imported is not null)
                {
                    importers.Enqueue(imported);
                }
            }
        }

        return new ImportList([.. imports.Values]);
    }

    /// <summary>A page ends between names, so that it can go on from a name. It runs over the limit only if one name has more modules than that.</summary>
    public static ModulePage Page(Session session, string prefix, string after, int limit)
    {
        var modules = session.List(
            Select + " WHERE IsCurrent AND Name > ?1 AND Name >= ?2 AND Name < ?3 ORDER BY Name, Rank, Digest LIMIT ?4",
            row => Read(row).Summary, after, prefix, prefix + PastAllNames, limit + 1L);
        if (modules.Count <= limit)
        {
            return new ModulePage(modules, Next: null);
        }

        var cutName = modules[^1].Name;
        modules.RemoveAll(module => module.Name.Equals(cutName, StringComparison.OrdinalIgnoreCase));
        modules = modules.Count > 0 ? modules : session.List(Select + " WHERE IsCurrent AND Name = ?1 ORDER BY Rank, Digest", row => Read(row).Summary, cutName);
        return new ModulePage(modules, modules[^1].Name);
    }

    private static StoredEdition Read(Statement row) => new(
        row.Long(0),
        new ModuleSummary { Name = row.Text(1), Identity = row.Oid(2), LastUpdated = row.Time(3), Origin = (Origin)row.Int(4), Digest = row.Text(5) },
        row.Bool(6), row.Int(7), row.Time(8)!.Value, row.Long(9), row.Int(10));
}
