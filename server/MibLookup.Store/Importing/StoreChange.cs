using MibLookup.Compiler;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;
using MibLookup.Model;
using MibLookup.Store.Reading;
using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

/// <summary>
/// One import or removal. It first changes the stored sources and marks editions stale; <see cref="Recompiler"/> then compiles those.
/// The marks are in the database, so work that is cut short is finished by the next import.
/// </summary>
internal sealed class StoreChange(
    Writer writer, SessionPool readers, CompilerLimits limits, TimeProvider clock, IProgress<ImportProgress>? progress, CancellationToken cancellation)
{
    private readonly List<long> unchangedWithErrors = [];
    private long? generation;

    public Writer Writer => writer;

    public SessionPool Readers => readers;

    public CompilerLimits Limits => limits;

    public CancellationToken Cancellation => cancellation;

    public ImportTally Tally { get; } = new();

    /// <summary>The editions whose texts this change has been given, new or not.</summary>
    public HashSet<long> Brought { get; } = [];

    /// <summary>A number that grows with each change. It is drawn on first use, so that a change with nothing to do writes nothing.</summary>
    public long Generation(Session session) => generation ??= session.Number(
        "INSERT INTO Counters (Name, Value) VALUES ('generation', 1) ON CONFLICT DO UPDATE SET Value = Value + 1 RETURNING Value");

    /// <summary>Comes before the sources are altered, since nothing that was compiled so far will have read them.</summary>
    public void StartNextGeneration() => generation = null;

    public void ShowProgress(ImportStage stage, int done, int total) => progress?.Report(new ImportProgress(stage, done, total));

    /// <summary>Stores a text, unless it is there already, and returns its edition's id.</summary>
    public long Add(Session session, IncomingEdition incoming)
    {
        var (id, origin, errors) = session.First(
            "SELECT Id, Origin, Errors FROM Editions WHERE Digest = ?1", row => (row.Long(0), (Origin)row.Int(1), row.Int(2)), incoming.Digest);
        if (id == 0)
        {
            id = Insert(session, incoming);
            Brought.Add(id);
            Tally.Arrive(id, incoming, isNew: true);
            return id;
        }

        Brought.Add(id);
        Tally.ModulesUnchanged++;
        if (origin != Origin.Starter && Tally.Arrive(id, incoming, isNew: false))
        {
            Renew(session, id, incoming, hasBetterOrigin: incoming.Origin < origin);
            if (errors > 0)
            {
                unchangedWithErrors.Add(id);
            }
        }

        return id;
    }

    /// <summary>A file that is imported again has the same errors as before, unless this change has mended them.</summary>
    public ImportReport Finish()
    {
        foreach (var id in unchangedWithErrors)
        {
            Tally.CountErrors(id, readers.Read(session => ModuleQueries.Diagnostics(session, id)));
        }

        return Tally.ToReport();
    }

    public static void MarkImportersStale(Session session, string module, long compiledBefore = long.MaxValue) => session.Execute(
        "UPDATE Editions SET IsStale = 1 WHERE Id IN (SELECT EditionId FROM Dependencies WHERE Module = ?1) AND Generation < ?2", module, compiledBefore);

    public static void Delete(Session session, long id)
    {
        var name = session.First("SELECT Name FROM Editions WHERE Id = ?1", row => row.Text(0), id)!;
        EditionWriter.DeleteItems(session, id);

        // The whole file is forgotten, so that importing it again brings the edition back.
        session.Execute("DELETE FROM Files WHERE Path IN (SELECT Path FROM Files WHERE EditionId = ?1)", id);
        session.Execute("DELETE FROM Editions WHERE Id = ?1", id);
        Election.Hold(session, name);
        MarkImportersStale(session, name);
    }

    private long Insert(Session session, IncomingEdition incoming)
    {
        var id = session.Number(
            """
            INSERT INTO Editions (Name, Digest, Origin, Arrival, Imported, FetchedFrom, IsStale, CompilerVersion, Generation, Rank, IsCurrent,
                IsBrokenBase, Errors, FirstItem, ItemCount, ExportsHash, ItemsHash)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0) RETURNING Id
            """,
            incoming.Name, incoming.Digest, (long)incoming.Origin, Generation(session), clock.GetUtcNow().UtcDateTime, incoming.FetchedFrom);
        session.Execute("INSERT INTO Sources (EditionId, Text) VALUES (?1, ?2)", id, incoming.Compressed);
        return id;
    }

    /// <summary>A text that comes again is the later import now. That matters only if a rival has come since, or if its origin improves.</summary>
    private void Renew(Session session, long id, IncomingEdition incoming, bool hasBetterOrigin)
    {
        const string LaterRivals = """
            SELECT count(*) FROM Editions AS own JOIN Editions AS rival ON rival.Name = own.Name
            WHERE own.Id = ?1 AND own.Origin = ?2 AND rival.Origin = own.Origin AND rival.LastUpdated IS own.LastUpdated AND rival.Arrival > own.Arrival
            """;
        if (hasBetterOrigin || session.Number(LaterRivals, id, (long)incoming.Origin) > 0)
        {
            session.Execute(
                "UPDATE Editions SET Origin = ?2, Arrival = ?3, Imported = ?4, IsStale = 1 WHERE Id = ?1",
                id, (long)incoming.Origin, Generation(session), clock.GetUtcNow().UtcDateTime);
            MarkImportersStale(session, incoming.Name);
        }
    }
}

/// <summary>A text on its way into the store. Making one hashes and compresses, so it is done outside the transaction.</summary>
internal sealed record IncomingEdition(string Name, string Digest, Origin Origin, byte[] Compressed, string File, LineMap Lines)
{
    public string? FetchedFrom { get; init; }

    public static IncomingEdition From(FoundModule found, Origin origin) =>
        new(found.Edition.Name, found.Edition.Digest, origin, StoredForm.Compress(found.Edition.Text), found.File, found.Lines);

    public static IncomingEdition From(Edition edition) => From(new FoundModule(edition, edition.Name, new LineMap([])), edition.Origin);
}
