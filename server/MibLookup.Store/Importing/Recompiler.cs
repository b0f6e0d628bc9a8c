using MibLookup.Compiler;
using MibLookup.Model;
using MibLookup.Store.Reading;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Importing;

/// <summary>Which of the stale editions a change compiles.</summary>
internal enum CompileScope
{
    /// <summary>Also what an upgrade or an interrupted change has left.</summary>
    Everything,

    /// <summary>What the change brings or makes stale. A request must not inherit the rest of a large import, nor fail for want of room for it.</summary>
    OwnWork,

    /// <summary>So that a start after an upgrade is not held up.</summary>
    Starters,
}

/// <summary>Compiles stale editions on all cores, while this thread writes the results. It is made before the change touches the sources.</summary>
internal sealed class Recompiler
{
    // Short enough that other writers and the first answers do not wait long, and long enough to spread the cost of a commit.
    private const int ItemsInTransaction = 20_000;
    private const long MostImportedBytes = 96L << 20;

    private readonly StoreChange change;
    private readonly CompileScope scope;
    private readonly HashSet<long> leftovers;
    private ModuleLibrary? library;

    public Recompiler(StoreChange change, CompileScope scope)
    {
        (this.change, this.scope) = (change, scope);
        leftovers = scope == CompileScope.OwnWork ? [.. FindStale()] : [];
    }

    public void Run()
    {
        // The sources may have changed since an earlier run.
        library = null;
        leftovers.ExceptWith(change.Brought);

        // Compiling an edition can make its importers stale, but none that was compiled in this generation, so the rounds end.
        for (var done = 0; FindStale().FindAll(id => !leftovers.Contains(id)) is [_, ..] stale;)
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
    private List<long> FindStale() => change.Readers.Read(session => session.List(
        "SELECT Id FROM Editions WHERE (IsStale = 1 OR CompilerVersion < ?1) AND (NOT ?2 OR Origin = ?3) ORDER BY +Name",
        row => row.Long(0), CompiledModule.CompilerVersion, scope == CompileScope.Starters, (long)Origin.Starter));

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
