using System.Collections.Concurrent;
using System.Net;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Drops the copies of modules that are withdrawn or restricted. Any peer can forge either, so the source itself must confirm it.</summary>
internal sealed class WithdrawnCopies(
    MibStore store, ModuleFetcher fetcher, Offers offers, Upstreams upstreams, SourceClient client, RemoteLimits limits, TimeProvider clock, ILogger<WithdrawnCopies> logger)
    : DirectoryFollower(store, fetcher, logger)
{
    private readonly Memo<Place, bool> denied = new(clock, capacity: 10_000);

    protected override async Task<bool> CatchUpAsync(CancellationToken cancellation)
    {
        var doubted = Store.PublicCatalog.FetchedCopies().Select(copy => (Copy: copy, Place: WhereToConfirm(copy))).Where(doubt => doubt.Place is not null).ToList();
        ConcurrentQueue<FetchedCopy> gone = [];
        await Parallel.ForEachAsync(doubted, new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellation }, async (doubt, token) =>
        {
            if (await IsGoneAsync(doubt.Place!, token))
            {
                gone.Enqueue(doubt.Copy);
            }
        });
        await Fetcher.DropAsync([.. gone], "withdrawn or restricted", cancellation);
        return gone.Count == doubted.Count;
    }

    /// <summary>Null if the module is neither restricted nor withdrawn, or if some source still announces this very text.</summary>
    private Place? WhereToConfirm(FetchedCopy copy)
    {
        var (name, digest) = (copy.Edition.Name, copy.Edition.Digest);
        if (offers.Forbids(name, copy.Source))
        {
            return AtSource(offers.Named(name));
        }

        if (Store.Directory.Withdrawn(name) is not [_, ..] withdrawals
            || offers.Named(name).Any(entry => entry.Offer.Digest == digest || (entry.Announcement.Source == copy.Source && entry.Offer.Identity == copy.Edition.Identity)))
        {
            return null;
        }

        return AtSource(withdrawals);

        // An import may have come from a server that only held a copy itself, and so announces nothing. What a peer says does not bind an upstream.
        Place? AtSource(IReadOnlyList<DirectoryEntry> entries) =>
            entries.FirstOrDefault(entry => entry.Announcement.Source == copy.Source) is { } own ? Place.Of(own) with { Module = name, Digest = digest }
            : entries is [var any, ..] && !upstreams.Includes(copy.Source) ? Place.Unannounced(name, new Source(copy.Source, copy.Source), any.Announcement.Timestamp)
            : null;
    }

    private async Task<bool> IsGoneAsync(Place place, CancellationToken cancellation)
    {
        if (denied.TryGet(place, out _) || await client.GetAsync(place.Server, place.Route, mostBytes: 1, cancellation) is not { } reply)
        {
            return false;
        }

        var isGone = reply.Status == HttpStatusCode.NotFound || reply.Restricted;
        if (!isGone)
        {
            denied.Set(place, true, limits.MissTime);
        }

        return isGone;
    }
}
