using System.Text;
using MibLookup.Compiler;
using MibLookup.Compiler.Files;
using MibLookup.Model;
using MibLookup.Store.Importing;
using MibLookup.Store.Notes;
using MibLookup.Store.Reading;
using MibLookup.Store.Recovery;
using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store;

/// <summary>A data folder: every edition's source, and the items compiled from it. Several processes may have it open at once.</summary>
public sealed class MibStore : IDisposable
{
    private readonly DataFolder folder;
    private readonly IDisposable openLock;
    private readonly CompilerLimits limits;
    private readonly TimeProvider clock;
    private readonly Writer writer;
    private readonly SessionPool readers;
    private readonly SessionPool publicReaders;

    private MibStore(DataFolder folder, IDisposable openLock, CompilerLimits limits, ModulePatterns privateModules, TimeProvider clock)
    {
        (this.folder, this.openLock, this.limits, this.clock) = (folder, openLock, limits, clock);
        readers = new SessionPool(folder.Database, Catalog.SessionSetUp(hidden: new ModulePatterns([])));
        publicReaders = new SessionPool(folder.Database, Catalog.SessionSetUp(privateModules));
        var version = new StoreVersion(readers);
        writer = new Writer(folder, onCommit: version.Reread);
        Catalog = new Catalog(readers, version);
        PublicCatalog = privateModules.IsEmpty ? Catalog : new Catalog(publicReaders, version);
        Directory = new DirectoryStore(writer, readers);
        Usage = new Usage(writer, readers, clock);
        Notes = new NoteWriter(writer);
    }

    public Catalog Catalog { get; }

    /// <summary>The catalog without the private modules.</summary>
    public Catalog PublicCatalog { get; }

    internal DirectoryStore Directory { get; }

    public Usage Usage { get; }

    public NoteWriter Notes { get; }

    /// <summary>Opens a store, or creates one that holds the starter editions.</summary>
    /// <exception cref="StoreException">The folder or its database cannot be used.</exception>
    public static MibStore Open(string dataDirectory, CompilerLimits? limits = null, ModulePatterns? privateModules = null, TimeProvider? clock = null)
    {
        var folder = new DataFolder(dataDirectory);
        IDisposable? opened = null;
        try
        {
            folder.Create();
            var openLock = opened = folder.LockAsOpen();
            var store = SpareRoom.DrawOn(folder, () =>
            {
                Migrator.Run(folder);
                return new MibStore(folder, openLock, limits ?? CompilerLimits.Default, privateModules ?? new ModulePatterns([]), clock ?? TimeProvider.System);
            });
            opened = store;
            if (!store.readers.Read(StarterInstaller.IsInstalled))
            {
                store.Change(CompileScope.Starters, progress: null, CancellationToken.None, StarterInstaller.Install);
            }

            SpareRoom.Refill(folder);
            return store;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or StoreException)
        {
            opened?.Dispose();
            throw failure as StoreException ?? new StoreException($"Cannot use the data folder {folder.FullPath}: {failure.Message}", failure);
        }
    }

    /// <summary>The editions that an earlier compiler wrote. They answer as they are until <see cref="Refresh"/> compiles them again.</summary>
    public int CountOutdated() => (int)readers.Read(session =>
        session.Number("SELECT count(*) FROM Editions WHERE CompilerVersion > 0 AND CompilerVersion < ?1", CompiledModule.CompilerVersion));

    /// <summary>Imports files, folders, archives and URLs. A file in a folder is skipped if it is as it was last time.</summary>
    /// <param name="codePage">The encoding of files that are not Unicode. Without it, that is guessed.</param>
    public ImportReport Import(
        IEnumerable<string> paths, IProgress<ImportProgress>? progress = null, Encoding? codePage = null, CancellationToken cancellation = default) =>
        Change(CompileScope.Everything, progress, cancellation, change => new FileIntake(change, codePage).Take(InputFile.Expand(paths), rereadNamed: true));

    /// <summary>Imports files that are not on the disk, such as uploads.</summary>
    public ImportReport Import(IEnumerable<InputFile> uploads, CancellationToken cancellation = default) =>
        Change(CompileScope.OwnWork, progress: null, cancellation, change => new FileIntake(change).Take([.. uploads], rereadNamed: true));

    /// <summary>
    /// Imports whatever under the paths is new or has changed. Like an import of paths, it also finishes what an interrupted change
    /// or an upgrade of the compiler has left to do.
    /// </summary>
    public ImportReport Refresh(IEnumerable<string> paths, CancellationToken cancellation = default) =>
        Change(CompileScope.Everything, progress: null, cancellation, change => new FileIntake(change).Take(InputFile.Expand(paths), rereadNamed: false));

    /// <summary>Removes a module's editions, or just one, and compiles its importers again. A starter edition stays.</summary>
    /// <returns>The editions that were removed.</returns>
    public IReadOnlyList<ModuleSummary> Remove(string module, string? edition = null, CancellationToken cancellation = default)
    {
        List<StoredEdition> removed = [];
        Delete(
            session =>
            {
                removed = ModuleQueries.EditionsOf(session, module, includingUncompiled: true).FindAll(found => found.Summary.Origin != Origin.Starter && found.Is(edition));
                return removed.ConvertAll(found => found.Id);
            },
            cancellation);
        return removed.ConvertAll(found => found.Summary);
    }

    /// <summary>Stores other servers' modules. Each replaces the copy that its source had sent before.</summary>
    public ImportReport AddFetched(IReadOnlyList<FetchedText> texts, CancellationToken cancellation = default)
    {
        List<long> added = [];

        // Only compiling gives the identities, which tell a module's old copy from its namesake.
        return Change(
            CompileScope.OwnWork, progress: null, cancellation,
            change => added = FetchedIntake.Add(change, texts),
            _ => DeleteFound(session => FetchedIntake.ReplacedBy(session, added)));
    }

    /// <summary>Removes fetched copies. An edition that the operator has imported since then stays.</summary>
    public void DropFetched(IReadOnlyList<string> digests, CancellationToken cancellation = default) => Delete(
        session => [.. digests.Distinct().SelectMany(digest => session.List("SELECT Id FROM Editions WHERE Digest = ?1 AND Origin = ?2", row => row.Long(0), digest, (long)Origin.Fetched))],
        cancellation);

    public void Dispose()
    {
        Usage.Dispose();
        publicReaders.Dispose();
        readers.Dispose();
        writer.Dispose();
        openLock.Dispose();
    }

    private void Delete(Func<Session, List<long>> findEditions, CancellationToken cancellation) =>
        Change(CompileScope.OwnWork, progress: null, cancellation, _ => DeleteFound(findEditions));

    private void DeleteFound(Func<Session, List<long>> findEditions)
    {
        if (readers.Read(findEditions) is [_, ..] ids)
        {
            writer.Write(session => ids.ForEach(id => StoreChange.Delete(session, id)));
        }
    }

    /// <param name="steps">Each changes the sources, and is compiled before the next.</param>
    private ImportReport Change(CompileScope scope, IProgress<ImportProgress>? progress, CancellationToken cancellation, params ReadOnlySpan<Action<StoreChange>> steps)
    {
        using var onlyUs = folder.LockForChange(cancellation);

        // A newer version's import may have run beside this server.
        readers.Read(session => StoreFormat.Check(session, folder.Database));
        var change = new StoreChange(writer, readers, limits, clock, progress, cancellation);
        var recompiler = new Recompiler(change, scope);
        foreach (var step in steps)
        {
            change.StartNextGeneration();
            step(change);
            recompiler.Run();
        }

        return change.Finish();
    }
}
