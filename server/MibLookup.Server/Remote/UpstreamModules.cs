using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Gets modules from the upstreams by name. Cancelling <c>giveUp</c> ends only the wait, and throws nothing.</summary>
internal sealed class UpstreamModules(MibStore store, Upstreams upstreams, SharedFetches fetches, TextDownloader downloader, RemoteLimits limits, TimeProvider clock)
{
    // Keeping the task lets concurrent requests share it, and a run of misspelt names costs one download.
    private readonly Memo<Place, Task> renewals = new(clock, capacity: 10_000);

    private Catalog Catalog => store.PublicCatalog;

    /// <summary>A real edition of a module. If one is here, no upstream is asked or waited for.</summary>
    public async Task<Elsewhere?> EnsureModuleAsync(string name, bool exactCase, CancellationToken giveUp)
    {
        var here = Catalog.FindSummary(name);
        if (here is not null && (here.Origin != Origin.Starter || (exactCase && here.Name != name)))
        {
            return null;
        }

        var places = here is not null || exactCase ? upstreams.PlacesOf(here?.Name ?? name) : PlacesInAnyCase(name);
        var fetch = Fetch(places);

        // A starter edition is a good answer, and not worth a wait on upstreams that were last seen down.
        if (here is null || !places.All(place => place.Server.Upstream!.IsDown))
        {
            await fetch.WaitAsync(giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (Catalog.FindSummary(name) is not null)
        {
            return null;
        }

        // pysmi goes on to ask for the name in lower case, which is hardly ever another module.
        foreach (var place in places.Where(place => exactCase && downloader.IsSpent(place) && name.Any(char.IsAsciiLetterUpper)))
        {
            downloader.Avoid(place with { Module = name.ToLowerInvariant() }, limits.MissTime);
        }

        return ReferralIn(places) ?? (Elsewhere?)(places.FirstOrDefault(place => !downloader.IsSpent(place)) is { } silent ? new Elsewhere.Unanswered(name, silent.Owner) : null);
    }

    /// <summary>What a module needs in order to have an item: a real edition, its missing imports, or else the upstream's present text.</summary>
    /// <param name="holder">The upstream that is known to have the item, if one is.</param>
    public async Task<Elsewhere.Referral?> EnsureItemAsync(string module, Func<bool> isAnswered, Upstream? holder, CancellationToken giveUp)
    {
        var here = Catalog.FindSummary(module);
        var places = (here is null ? PlacesInAnyCase(module) : upstreams.PlacesOf(here.Name)).Where(place => holder is null || place.Server.Upstream == holder).ToList();
        if (places.Count == 0)
        {
            return null;
        }

        var work = here is null or { Origin: Origin.Starter } ? Fetch(places) : CompleteAsync(places, isAnswered);
        await work.WaitAsync(giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return isAnswered() ? null : ReferralIn(places);
    }

    // A server finds a module in any case. A template names a file, and most are in capitals.
    private List<Place> PlacesInAnyCase(string name) =>
        [.. upstreams.PlacesOf(name).Union(upstreams.PlacesOf(name).Where(place => place.Server.Upstream!.IsTemplate).Select(place => place with { Module = name.ToUpperInvariant() }))];

    private Task Fetch(IReadOnlyList<Place> places) =>
        places is [var first, ..] ? fetches.FetchAsync(places, () => Catalog.FindSummary(first.Module) is { Origin: not Origin.Starter }) : Task.CompletedTask;

    private async Task CompleteAsync(List<Place> places, Func<bool> isAnswered)
    {
        var missing = Catalog.FindImports(places[0].Module, transitive: true)?.Imports.Where(import => !import.Available) ?? [];
        await Task.WhenAll(missing.Take(limits.Candidates).Select(import => Fetch(upstreams.PlacesOf(import.Module))));
        if (!isAnswered())
        {
            await (renewals.TryGet(places[0], out var renewal) ? renewal : renewals.Set(places[0], fetches.FetchAsync(places, isHere: () => false), limits.MissTime));
        }
    }

    private Elsewhere.Referral? ReferralIn(IEnumerable<Place> places) => places.Select(downloader.ReferralAt).FirstOrDefault(referral => referral is not null);
}
