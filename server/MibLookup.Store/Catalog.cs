using MibLookup.Compiler.Editions;
using MibLookup.Model;
using MibLookup.Store.Notes;
using MibLookup.Store.Reading;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store;

public sealed record ModuleSource(ModuleSummary Edition, byte[] Text, DateTime Imported);

public sealed record CatalogTotals(int Modules, long Items);

public sealed record ExportRow(string Module, string Name, ItemKind Kind, Oid Oid);

public readonly record struct OwnedNode(Oid Oid, string Module);

/// <summary>
/// Everything that can be read from a store. No call sees half a module, also during an import.
/// A module is found by its exact name, or else in any case; an <c>edition</c> is a digest, and defaults to the best.
/// </summary>
public sealed class Catalog
{
    private readonly SessionPool sessions;
    private readonly StoreVersion version;

    internal Catalog(SessionPool sessions, StoreVersion version)
    {
        (this.sessions, this.version) = (sessions, version);
        Resolver = new ObjectResolver(new CachedItems(sessions, version));
        Notes = new NoteReader(sessions, version);
    }

    /// <summary>For many lookups in a row, as a translation makes. It is safe to share, and always sees the latest state.</summary>
    internal ObjectResolver Resolver { get; }

    public NoteReader Notes { get; }

    /// <summary>Grows with each change to the modules or the notes, whichever process makes it. It is cheap to ask for.</summary>
    public long Version => version.Current;

    internal LookupResult Lookup(string query, string? module = null, Preference? prefer = null) => Resolver.Lookup(query, module, prefer);

    /// <summary>The items that match some words, best first. An OID, or a name with its module or instance, finds the item that it stands for.</summary>
    public SearchAnswer Search(SearchQuery query)
    {
        var sought = query.Text.AsSpan().ContainsAny(".:[") && Lookup(query.Text) is LookupResult.Found { Answer.Matches: [{ Partial: false } item, ..] }
            ? query with { Text = item.Name, Subtree = query.Subtree ?? item.Oid }
            : query;
        var results = sessions.Read(session => new ItemSearch(session, sought).Run());
        return new SearchAnswer(query.Text, Notes.IsEmpty ? results : sessions.Read(session => NoteSearch.AddTo(results, session, sought)));
    }

    /// <summary>The names of items and modules that start with the prefix, in any case. Standard ones come first.</summary>
    public IReadOnlyList<NameCompletion> Complete(string prefix, int limit) => sessions.Read(session => Completions.Find(session, prefix.Trim(), limit));

    public ModuleSummary? FindSummary(string name, string? edition = null) => sessions.Read(session => ModuleQueries.Find(session, name, edition)?.Summary);

    public MibModule? FindModule(string name, string? edition = null) => WithEdition(name, edition, ModuleQueries.Whole);

    /// <summary>The module without its items.</summary>
    public MibModule? FindHeader(string name, string? edition = null) => WithEdition(name, edition, ModuleQueries.Header);

    public ModuleSource? FindSource(string name, string? edition = null) => WithEdition(name, edition, ModuleQueries.Source);

    public ImportList? FindImports(string name, bool transitive) => WithEdition(name, null, (session, found) => ModuleQueries.Imports(session, found, transitive));

    /// <summary>The current editions that name the module in their IMPORTS, by name.</summary>
    public ModulePage ListImporters(string name, string? after, int limit) => sessions.Read(session => ImporterQueries.Page(session, name, after ?? "", limit));

    /// <summary>The modules that the store lacks, those that block the most items first.</summary>
    public IReadOnlyList<MissingModule> MostWanted(int limit) => sessions.Read(session => ImporterQueries.MostWanted(session, limit));

    /// <summary>Lines and columns are those of the edition's source.</summary>
    public LintReport? FindDiagnostics(string name, string? edition = null) =>
        WithEdition(name, edition, (session, found) => new LintReport(Modules: 1, FilesPassedOver: 0, ModuleQueries.Diagnostics(session, found.Id)));

    public EditionList? FindEditions(string name) => WithEdition(name, null, (session, found) => ModuleQueries.Editions(session, found.Summary.Name));

    /// <summary>The texts of a module, for compiling something that imports it.</summary>
    public IReadOnlyList<Edition> TextsOf(string name) => sessions.Read(session => SourceQueries.Shown(session, name));

    /// <summary>A module's items at and below an OID, in tree order.</summary>
    public IReadOnlyList<MibItem> ItemsUnder(string module, Oid oid) => sessions.Read(session => new StoredItems(session).Under(module, oid));

    /// <summary>The first of the definitions that refer to an item.</summary>
    public UseList UsesOf(ItemReference item) => sessions.Read(session => UseQueries.Find(session, item));

    public IReadOnlyList<string> SuggestModules(string name) => sessions.Read(session => Suggestions.Modules(session, name));

    public ModulePage ListModules(string? prefix, string? after, int limit) => sessions.Read(session => ModuleQueries.Page(session, prefix ?? "", after ?? "", limit));

    public ChildPage Children(Oid oid, uint? after, int limit) => sessions.Read(session => TreeQueries.Children(session, oid, after, limit));

    /// <summary>One node for each arc, from the root down.</summary>
    public IReadOnlyList<TreeNode> PathTo(Oid oid) =>
        sessions.Read(session => Enumerable.Range(1, oid.Length).Select(length => TreeQueries.Node(session, oid.Prefix(length))).ToList());

    public CatalogTotals Totals() => sessions.Read(session =>
        session.First("SELECT count(*), sum(ItemCount) FROM Shown WHERE IsCurrent", row => new CatalogTotals(row.Int(0), row.Long(1)))!);

    /// <summary>Every item that has an OID, by module and then in tree order.</summary>
    public IEnumerable<ExportRow> Export(bool allEditions)
    {
        using var snapshot = sessions.OpenSnapshot();
        foreach (var edition in ModuleQueries.All(snapshot.Session, allEditions))
        {
            var rows = snapshot.Session.List(
                "SELECT Name, Kind, Oid FROM Items WHERE Id >= ?1 AND Id < ?1 + ?2 AND +Oid IS NOT NULL ORDER BY +Oid, Id",
                row => new ExportRow(edition.Summary.Name, row.Text(0), (ItemKind)row.Int(1), row.Oid(2)!), edition.FirstItem, edition.ItemCount);
            foreach (var row in rows)
            {
                yield return row;
            }
        }
    }

    /// <summary>Every node of the current editions in tree order, with the one module that it belongs to.</summary>
    public IEnumerable<OwnedNode> OwnedNodes()
    {
        using var snapshot = sessions.OpenSnapshot();
        foreach (var node in new OwnerQueries(snapshot.Session).Nodes())
        {
            yield return node;
        }
    }

    /// <summary>The names of the modules that an RFC published.</summary>
    public IReadOnlyList<string> StandardModules() => sessions.Read(OwnerQueries.StandardModules);

    public bool Holds(string digest) => sessions.Read(session => session.Number("SELECT count(*) FROM Shown WHERE Digest = ?1", digest) > 0);

    /// <summary>The current local editions, as friends are told of them.</summary>
    internal IReadOnlyList<ModuleOffer> LocalOffers() => sessions.Read(ModuleQueries.LocalOffers);

    public IReadOnlyList<FetchedCopy> FetchedCopies() => sessions.Read(ModuleQueries.FetchedCopies);

    /// <summary>Every query reads editions and notes through these views, so what they leave out leaves no trace.</summary>
    internal static string SessionSetUp(ModulePatterns hidden) =>
        $"PRAGMA cache_size = -16384; CREATE TEMP VIEW Shown AS SELECT * FROM Editions WHERE +CompilerVersion > 0 AND NOT ({hidden.ToSql("Name")});"
        + $"CREATE TEMP VIEW ShownNotes AS SELECT * FROM Notes WHERE NOT ({hidden.ToSql("Module")});";

    internal T Read<T>(Func<Session, T> read) => sessions.Read(read);

    private T? WithEdition<T>(string name, string? edition, Func<Session, StoredEdition, T> read)
        where T : class => sessions.Read(session => ModuleQueries.Find(session, name, edition) is { } found ? read(session, found) : null);
}
