using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Adds <c>newerAt</c> to matches. It is on the path of every lookup, so each module's answer is kept until something changes.</summary>
internal sealed class NewerEditions(MibStore store, Offers offers, RemoteLimits limits, TimeProvider clock)
{
    private readonly Memo<string, string?> known = new(clock, capacity: 100_000);

    public LookupResult.Found Mark(LookupResult.Found found)
    {
        // Both versions only grow, so their sum changes whenever either does.
        var version = store.Directory.Version + store.Catalog.Version;
        var matches = found.Answer.Matches;
        LookupMatch[]? marked = null;
        for (var index = 0; index < matches.Count; index++)
        {
            var module = matches[index].Module;
            if ((known.TryGet(module, out var source, version) ? source : known.Set(module, Find(module), limits.MissTime, version)) is { } newerAt)
            {
                marked ??= [.. matches];
                marked[index] = matches[index] with { NewerAt = newerAt };
            }
        }

        return marked is null ? found : found with { Answer = found.Answer with { Matches = marked } };
    }

    private string? Find(string module) => offers.Rank(offers.Named(module).Where(entry => Supersedes(entry.Offer)))?.Best.Source;

    // A fetched edition that is newer does not displace a local one, so the comparison is with the one that answers.
    private bool Supersedes(ModuleOffer offer) => offers.EditionsOf(offer).FirstOrDefault() is { } current && offers.IsLater(offer, current);
}
