using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>A module that is not here, and the server that has it.</summary>
internal abstract record Elsewhere(string Module, string Source)
{
    /// <summary>The asker should go to the source.</summary>
    public sealed record Referral(string Module, string Source, bool Restricted) : Elsewhere(Module, Source);

    /// <summary>The module could not be fetched, or not in time.</summary>
    public sealed record Undelivered(string Module, string Source) : Elsewhere(Module, Source);

    /// <summary>An upstream may have the module, but is slow or down.</summary>
    public sealed record Unanswered(string Module, string Source) : Elsewhere(Module, Source);
}

/// <summary>
/// Makes sure that what a request needs is in the store, if another server offers it. The caller then reads the catalog as usual.
/// Each method returns null when there is nothing more to say. Cancelling <c>giveUp</c> ends only the wait, and throws nothing.
/// </summary>
internal sealed class RemoteModules(
    MibStore store, Offers offers, SharedFetches fetches, NameSearch names, Upstreams upstreams, UpstreamModules upstreamModules, UpstreamLookups upstreamLookups, RemoteLimits limits)
{
    private const int OidsSideBySide = 8;

    // Few modules start further down the tree than this.
    private const int DeepTopNode = 12;

    /// <summary>Whether there is any other server to turn to. It reads nothing, so it suits the path of every request.</summary>
    public bool HasSources => !offers.IsEmpty || !upstreams.IsEmpty;

    private Catalog Catalog => store.PublicCatalog;

    /// <summary>A real edition of a module, or the one with a digest. A starter edition gives way.</summary>
    /// <param name="exactCase">Whether the name in another case is another module.</param>
    public async Task<Elsewhere?> EnsureModuleAsync(string name, string? edition, bool exactCase, RemoteMode mode, CancellationToken giveUp)
    {
        var announced = await EnsureAnnouncedAsync(name, edition, exactCase, mode, giveUp);
        if (announced is Elsewhere.Referral || mode == RemoteMode.Never || upstreams.IsEmpty || (edition is not null && Catalog.Holds(edition)))
        {
            return announced;
        }

        return await upstreamModules.EnsureModuleAsync(name, exactCase, giveUp) ?? (Catalog.FindSummary(name, edition) is null ? announced : null);
    }

    private async Task<Elsewhere?> EnsureAnnouncedAsync(string name, string? edition, bool exactCase, RemoteMode mode, CancellationToken giveUp)
    {
        var here = Catalog.FindSummary(name, edition);
        if (here is { Origin: Origin.Local } && here.Name == name)
        {
            return null;
        }

        var rivals = offers.Rank(offers.Named(name).Where(entry =>
            (!exactCase || entry.Offer.Name == name) && (edition is null || edition.Equals(entry.Offer.Digest, StringComparison.OrdinalIgnoreCase))));
        if (rivals is null || (here is not null && here.Name != rivals.Name && rivals.Name != name))
        {
            return null;
        }

        if (here?.Name == rivals.Name && here.Origin != Origin.Starter)
        {
            // The copy is about to be dropped, but a long import may hold that up.
            return here.Origin == Origin.Fetched && rivals.Entries.All(entry => entry.Offer.Restricted) ? ReferralTo(rivals) : null;
        }

        return mode == RemoteMode.Never ? null
            : await GetAsync(rivals, mode, giveUp) ?? (Elsewhere?)(Catalog.FindSummary(name, edition) is null ? new Elsewhere.Undelivered(rivals.Name, rivals.Best.Source) : null);
    }

    /// <summary>Another edition of a module, for an item that those here lack.</summary>
    public Task<Elsewhere.Referral?> EnsureOtherEditionAsync(string module, Func<bool> isAnswered, RemoteMode mode, CancellationToken giveUp) =>
        TryInTurnAsync(Missing(offers.Named(module)), isAnswered, worthReferring: _ => true, mode, giveUp);

    /// <summary>The module that defines an OID: those with a top node that covers it are tried, the longest first.</summary>
    /// <param name="module">Only this module is tried.</param>
    public async Task<Elsewhere.Referral?> EnsureOidAsync(Oid oid, string? module, RemoteMode mode, CancellationToken giveUp)
    {
        var covering = offers.Covering(oid).Where(found => module is null || module.Equals(found.Entry.Offer.Name, StringComparison.OrdinalIgnoreCase)).ToList();
        return await TryInTurnAsync(Missing(covering.Select(found => found.Entry)), () => Match() is { Partial: false }, ReachesFurther, mode, giveUp);

        LookupMatch? Match() => (Catalog.Lookup(oid.ToString(), module) as LookupResult.Found)?.Answer.Matches[0];

        // A referral replaces the partial answer, which must not be swapped for a vaguer one.
        bool ReachesFurther(Rivals rivals) => Match() is not { Oid: { } known } match || match.Module == rivals.Name
            || covering.Exists(found => found.Entry.Offer.Name == rivals.Name && found.Node.Oid.Length >= known.Length);
    }

    /// <summary>The length of the longest offered top node that covers an OID, or 0. An upstream announces none, so its depth is a guess that leaves out the last arcs.</summary>
    public int OfferedDepthOf(Oid oid) =>
        offers.Covering(oid).Select(found => found.Node.Oid.Length).Append(upstreams.Servers.Any() ? Math.Clamp(oid.Length - 2, 1, DeepTopNode) : 0).Max();

    /// <summary>Fetches what defines each of several OIDs, for an answer that is put together here and so cannot be referred.</summary>
    public Task EnsureOidsAsync(IEnumerable<Oid> oids, CancellationToken giveUp) => Parallel.ForEachAsync(
        oids.Distinct().TakeWhile(_ => HasSources && !giveUp.IsCancellationRequested),
        new ParallelOptions { MaxDegreeOfParallelism = OidsSideBySide },
        async (oid, _) =>
        {
            if (await EnsureOidAsync(oid, module: null, RemoteMode.Fetch, giveUp) is null)
            {
                await upstreamLookups.EnsureAnswerAsync(oid.ToString(), module: null, giveUp);
            }
        });

    /// <summary>The modules that define a name. Only top nodes are announced, so for any other name the sources are asked.</summary>
    public async Task<Elsewhere.Referral?> EnsureNameAsync(string name, RemoteMode mode, CancellationToken giveUp)
    {
        var waits = Missing(offers.WithTopNode(name)).Select(rivals => GetAsync(rivals, mode, giveUp)).ToList();
        if (waits.Count == 0)
        {
            var found = (await names.FindAsync(name, giveUp)).Where(found => !offers.IsPrivate(found.Module)).Take(limits.Candidates);
            waits = [.. found.Select(found => GetFromAsync(found.Module, found.Source, mode, giveUp))];
        }

        var referrals = await Task.WhenAll(waits);
        return referrals.FirstOrDefault(referral => referral is not null) is { } first && Catalog.Lookup(name) is not LookupResult.Found ? first : null;
    }

    private static Elsewhere.Referral ReferralTo(Rivals rivals) => new(rivals.Name, rivals.Best.Source, rivals.Best.Module.Restricted);

    private IEnumerable<Rivals> Missing(IEnumerable<DirectoryEntry> entries) => offers.ByModule(entries)
        .Select(rivals => offers.Rank(rivals.Entries.Where(entry => !offers.IsHeld(entry.Offer)))).OfType<Rivals>().Take(limits.Candidates);

    /// <summary>Fetches one module after another until the question is answered. Failing that, refers to the first that may not be fetched.</summary>
    private async Task<Elsewhere.Referral?> TryInTurnAsync(
        IEnumerable<Rivals> modules, Func<bool> isAnswered, Func<Rivals, bool> worthReferring, RemoteMode mode, CancellationToken giveUp)
    {
        List<Rivals> referred = [];
        foreach (var rivals in modules)
        {
            if (isAnswered() || giveUp.IsCancellationRequested)
            {
                break;
            }

            if (await GetAsync(rivals, mode, giveUp) is not null)
            {
                referred.Add(rivals);
            }
        }

        return referred.Find(rivals => worthReferring(rivals)) is { } first && !isAnswered() ? ReferralTo(first) : null;
    }

    private async Task<Elsewhere.Referral?> GetAsync(Rivals rivals, RemoteMode mode, CancellationToken giveUp)
    {
        if (mode == RemoteMode.Refer || rivals.Best.Module.Restricted)
        {
            return ReferralTo(rivals);
        }

        await FetchAsync(Place.Of(rivals), () => offers.IsHeld(rivals.Best.Module), giveUp);
        return null;
    }

    /// <summary>Gets a module from a source that says it has what is wanted, whether or not it announces the module.</summary>
    private async Task<Elsewhere.Referral?> GetFromAsync(string module, Source source, RemoteMode mode, CancellationToken giveUp)
    {
        if (offers.Named(module) is [_, ..] entries)
        {
            // A rival's edition may lack the name, so it serves only if the source announces none.
            var own = entries.Where(entry => entry.Announcement.Source == source.Url).ToList();
            var wanted = own.Count == 0 ? entries : entries.Where(entry => own.Exists(known => known.Offer.Digest == entry.Offer.Digest));
            return Missing(wanted).FirstOrDefault() is { } rivals ? await GetAsync(rivals, mode, giveUp) : null;
        }

        if (mode == RemoteMode.Refer)
        {
            return new Elsewhere.Referral(module, source.Url, Restricted: false);
        }

        await FetchAsync([Place.Unannounced(module, source)], () => Catalog.FindSummary(module) is not null, giveUp);
        return null;
    }

    private async Task FetchAsync(IReadOnlyList<Place> places, Func<bool> isHere, CancellationToken giveUp) =>
        await fetches.FetchAsync(places, isHere).WaitAsync(giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
}
