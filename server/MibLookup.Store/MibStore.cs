using System.Text;
using MibLookup.Compiler;
using MibLookup.Compiler.Files;
using MibLookup.Model;
using MibLookup.Store.Importing;
using MibLookup.Store.Reading;
using MibLookup.Store.Schema;
using MibLookup.Store.Sqlite;
using Microsoft.Data.Sqlite;

namespace MibLookup.Store;

/// <summary>A data folder: every edition's source, and the items compiled from it. Several processes may have it open at once.</summary>
public sealed class MibStore : IDisposable
{
    private readonly string dataDirectory;
    private readonly CompilerLimits limits;
    private readonly TimeProvider clock;
    private readonly Writer writer;
    private readonly SessionPool readers;

    private MibStore(string dataDirectory, string databasePath, CompilerLimits limits, TimeProvider clock)
    {
        (this.dataDirectory, this.limits, this.clock) = (dataDirectory, limits, clock);
        writer = new Writer(databasePath);
        readers = new SessionPool(databasePath, Catalog.SessionSetUp);
        Catalog = new Catalog(readers);
    }

    public Catalog Catalog { get; }

    /// <summary>Opens a store, or creates one that holds the starter editions.</summary>
    /// <exception cref="StoreException">The folder or its database cannot be used.</exception>
    public static MibStore Open(string dataDirectory, CompilerLimits? limits = null, TimeProvider? clock = null)
    {
        MibStore? store = null;
        try
        {
            dataDirectory = Directory.CreateDirectory(dataDirectory).FullName;
            var databasePath = Path.Combine(dataDirectory, "miblookup.db");
            Migrator.Run(dataDirectory, databasePath);
            store = new MibStore(dataDirectory, databasePath, limits ?? CompilerLimits.Default, clock ?? TimeProvider.System);
            if (!store.readers.Read(StarterInstaller.IsInstalled))
            {
                store.Change(StarterInstaller.Install, progress: null, CancellationToken.None, includingLeftovers: false);
            }

            return store;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or SqliteException or StoreException)
        {
            store?.Dispose();
            throw failure as StoreException ?? new StoreException($"Cannot use the data folder {dataDirectory}: {failure.Message}", failure);
        }
    }

    /// <summary>Imports files, folders, archives and URLs. A file in a folder is skipped if it is as it was last time.</summary>
    /// <param name="codePage">The encoding of files that are not Unicode. Without it, that is guessed.</param>
    public ImportReport Import(
        IEnumerable<string> paths, IProgress<ImportProgress>? progress = null, Encoding? codePage = null, CancellationToken cancellation = default) =>
        Change(change => new FileIntake(change, codePage).Take(InputFile.Expand(paths), rereadNamed: true), progress, cancellation);

    /// <summary>Imports files that are not on the disk, such as uploads.</summary>
    public ImportReport Import(IEnumerable<InputFile> uploads, CancellationToken cancellation = default) =>
        Change(change => new FileIntake(change).Take([.. uploads], rereadNamed: true), progress: null, cancellation);

    /// <summary>
    /// Imports whatever under the paths is new or has changed. Like every change, it also finishes what an interrupted import
    /// or an upgrade of the compiler has left to do.
    /// </summary>
    public ImportReport Refresh(IEnumerable<string> paths, CancellationToken cancellation = default) =>
        Change(change => new FileIntake(change).Take(InputFile.Expand(paths), rereadNamed: false), progress: null, cancellation);

    /// <summary>Removes a module's editions, or just one, and compiles its importers again. A starter edition stays.</summary>
    /// <returns>The editions that were removed.</returns>
    public IReadOnlyList<ModuleSummary> Remove(string module, string? edition = null, CancellationToken cancellation = default)
    {
        List<StoredEdition> removed = [];
        Change(
            change =>
            {
                removed = readers.Read(session => ModuleQueries.EditionsOf(session, module))
                    .FindAll(found => found.Summary.Origin != Origin.Starter && found.Is(edition));
                writer.Write(session => removed.ForEach(found => StoreChange.Delete(session, found.Id)));
            },
            progress: null, cancellation);
        return removed.ConvertAll(found => found.Summary);
    }

    public void Dispose()
    {
        readers.Dispose();
        writer.Dispose();
    }

    private ImportReport Change(Action<StoreChange> changeSources, IProgress<ImportProgress>? progress, CancellationToken cancellation, bool includingLeftovers = true)
    {
        using var onlyUs = ChangeLock.Acquire(dataDirectory, cancellation);
        var change = new StoreChange(writer, readers, limits, clock, progress, cancellation);
        changeSources(change);
        new Recompiler(change).Run(onlyStarters: !includingLeftovers);
        return change.Finish();
    }
}
