using MibLookup.Compiler;
using MibLookup.Model;
using MibLookup.Store.Reading;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

/// <summary>Compiles every stale edition on all cores, while this thread writes the results.</summary>
internal sealed class Recompiler(StoreChange change)
{
    // Short enough that other writers and the first answers do not wait long, and long enough to spread the cost of a commit.
    private const int ItemsInTransaction = 20_000;
    private const long MostImportedBytes = 96L << 20;

    private ModuleLibrary? library;

    /// <param name="onlyStarters">Leaves the other editions for later, so that a start after an upgrade is not held up.</param>
    public void Run(bool onlyStarters)
    {
        // Compiling an edition can make its importers stale, but none that was compiled in this generation, so the rounds end.
        for (var done = 0; FindStale(onlyStarters) is [_, ..] stale;)
        {
            var total = done + stale.Count;
            change.ShowProgress(ImportStage.Compiling, done, total);
            using var compiled = Workers.Map(stale, Compile, change.Cancellation).GetEnumerator();
            while (compiled.MoveNext())
            {
                done += change.Writer.Write(session => WriteSome(session, compiled));
                change.ShowProgress(ImportStage.Compiling, done, total);
            }
        }
    }

    // The plus keeps SQLite from reading every edition through the index of names, just to spare a sort.
    private List<long> FindStale(bool onlyStarters) => change.Readers.Read(session => session.List(
        "SELECT Id FROM Editions WHERE (IsStale = 1 OR CompilerVersion < ?1) AND (NOT ?2 OR Origin = ?3) ORDER BY +Name",
        row => row.Long(0), CompiledModule.CompilerVersion, onlyStarters, (long)Origin.Starter));

    private PackedEdition Compile(long id)
    {
        // Workers may race to start a new library. Any of them will do, since all read the same sources.
        var current = library is { LoadedBytes: < MostImportedBytes } ? library
            : library = new ModuleLibrary(module => change.Readers.Read(session => SourceQueries.Imported(session, module)), change.Limits);
        var edition = change.Readers.Read(session => SourceQueries.ById(session, id));
        return new PackedEdition(id, current.Compile(edition));
    }

    private int WriteSome(Session session, IEnumerator<PackedEdition> compiled)
    {
        var (editions, items) = (0, 0);
        var searchIndex = new IndexWriter();
        do
        {
            var edition = compiled.Current;
            change.Tally.Count(edition, itemsBefore: EditionWriter.Write(session, edition, change.Generation(session), searchIndex));
            editions++;
            items += edition.Items.Count + 1;
        }
        while (items < ItemsInTransaction && compiled.MoveNext());

        searchIndex.Flush(session);
        return editions;
    }
}
