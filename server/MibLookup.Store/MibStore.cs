using MibLookup.Compiler;
using MibLookup.Store.Importing;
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

    /// <summary>
    /// Imports files and folders. A file in a folder is skipped if it is as it was last time. With no paths, this only
    /// finishes what an interrupted import or an upgrade of the compiler has left to do.
    /// </summary>
    public ImportReport Import(IEnumerable<string> paths, IProgress<ImportProgress>? progress = null, CancellationToken cancellation = default) =>
        Change(change => new FileIntake(change).Take(paths), progress, cancellation);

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
        return change.Report;
    }
}
