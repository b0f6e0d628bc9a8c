using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Fetches in the background: new editions of the copies, imports that came late, and with <c>Mirror</c> every module.</summary>
internal sealed class CopyUpdates(MibStore store, ModuleFetcher fetcher, Offers offers, Upstreams upstreams, ServerSettings settings, ILogger<CopyUpdates> logger)
    : DirectoryFollower(store, fetcher, logger)
{
    // One change of the store compiles a batch on all cores, and holds up an upload or a lookup's fetch only for a moment.
    private const int BatchSize = 100;

    private readonly Dictionary<string, string[]> importsByDigest = [];

    protected override bool HasSources => base.HasSources || !upstreams.IsEmpty;

    protected override async Task<bool> CatchUpAsync(CancellationToken cancellation)
    {
        var copies = Store.PublicCatalog.FetchedCopies();
        var wanted = copies.SelectMany(Successors).Concat(settings.Federation.Mirror ? Unmirrored() : LateImports(copies));

        // The list is worked out as it is consumed, so a batch leaves out what an earlier one brought as an import.
        var finished = true;
        foreach (var batch in wanted.DistinctBy(rivals => (rivals.Name, rivals.Best.Module.Digest)).Chunk(BatchSize))
        {
            cancellation.ThrowIfCancellationRequested();
            finished &= await Fetcher.FetchAsync([.. batch.Select(Place.Of)], cancellation);
        }

        var unannounced = upstreams.IsEmpty ? [] : MissingImports(copies).Select(upstreams.PlacesOf).Where(places => places.Count > 0);
        foreach (var batch in unannounced.Chunk(BatchSize))
        {
            cancellation.ThrowIfCancellationRequested();
            finished &= await Fetcher.FetchAsync(batch, cancellation);
        }

        return finished;
    }

    /// <summary>What the copy's source announces instead of it, and a later edition from any other source.</summary>
    private IEnumerable<Rivals> Successors(FetchedCopy copy)
    {
        var others = offers.Named(copy.Edition.Name).Where(entry => !entry.Offer.Restricted && entry.Offer.Digest != copy.Edition.Digest
            && (entry.Offer.Identity is null || copy.Edition.Identity is null || entry.Offer.Identity == copy.Edition.Identity) && !offers.IsHeld(entry.Offer));
        return offers.ByModule(others.Where(entry => entry.Announcement.Source == copy.Source || offers.IsAnAdvance(entry.Offer)));
    }

    // A mirror needs the best edition of each module, not every rival's.
    private IEnumerable<Rivals> Unmirrored() => offers.ByModule(offers.NotHeld())
        .Select(rivals => offers.Rank(rivals.Entries.Where(entry => offers.IsAnAdvance(entry.Offer)))).OfType<Rivals>();

    private IEnumerable<Rivals> LateImports(IReadOnlyList<FetchedCopy> copies) =>
        MissingImports(copies).Select(import => offers.Rank(offers.Named(import))).OfType<Rivals>().Where(rivals => !rivals.Best.Module.Restricted);

    private IEnumerable<string> MissingImports(IReadOnlyList<FetchedCopy> copies)
    {
        foreach (var dropped in importsByDigest.Keys.Except(copies.Select(copy => copy.Edition.Digest)).ToList())
        {
            importsByDigest.Remove(dropped);
        }

        return copies.SelectMany(copy => ImportsOf(copy.Edition)).Distinct().Where(import => Store.Catalog.FindSummary(import) is null);
    }

    private string[] ImportsOf(ModuleSummary edition) => importsByDigest.TryGetValue(edition.Digest, out var imports)
        ? imports
        : importsByDigest[edition.Digest] = [.. Store.Catalog.FindHeader(edition.Name, edition.Digest)?.Imports.Select(import => import.Module) ?? []];
}
