using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Drops the copies of modules that have become restricted. It runs by itself, so that no slow download holds it up.</summary>
internal sealed class RestrictedCopies(MibStore store, ModuleFetcher fetcher, Offers offers, ILogger<RestrictedCopies> logger) : DirectoryFollower(store, fetcher, logger)
{
    protected override async Task<bool> CatchUpAsync(CancellationToken cancellation)
    {
        await Fetcher.DropAsync([.. Store.PublicCatalog.FetchedCopies().Where(copy => offers.Forbids(copy.Edition.Name, copy.Source))], "restricted", cancellation);
        return true;
    }
}
