using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Lookups;
using MibLookup.Server.Queries;
using MibLookup.Server.Settings;
using MibLookup.Server.Throttling;
using MibLookup.Store;
using Microsoft.AspNetCore.Http.Extensions;

namespace MibLookup.Server.Remote;

/// <summary>Where routes turn to other servers: reads <c>remote=</c>, bounds the wait, and words referrals.</summary>
internal sealed class RemoteAnswers(
    RemoteModules modules, UpstreamLookups upstreams, NewerEditions newer, MibStore store, ServerSettings settings, RemoteLimits limits, FetchAllowance allowance)
{
    public LookupResult WithNewerAt(LookupResult result) => modules.HasSources && result is LookupResult.Found found ? newer.Mark(found) : result;

    /// <summary>Whether a lookup's result is partial or missing, and the request may turn elsewhere for a better one.</summary>
    public bool MayImprove(LookupResult result, HttpRequest request) => modules.HasSources && IsWanting(result) && ModeOf(request) != RemoteMode.Never;

    /// <summary>Fetches what a lookup lacks. Returns the answer if it is a referral, and else null: the caller looks again.</summary>
    public async Task<Answer?> ImproveAsync(HttpRequest request, ItemLookup lookup)
    {
        if (QuerySubject.Of(lookup.Query) is not { } subject)
        {
            return null;
        }

        // A partial match says what it is, but a 404 would be untrue.
        if (!allowance.Open(request.HttpContext))
        {
            return lookup.Result() is LookupResult.Found ? null : throw allowance.Refuse(request.HttpContext);
        }

        using var patience = PatienceOf(request);
        var mode = ModeOf(request);
        Elsewhere.Referral? referral;
        if (lookup.Result() is LookupResult.NotFound && (subject.Module ?? lookup.Module) is { } module)
        {
            referral = await modules.EnsureOtherEditionAsync(module, () => lookup.Result() is LookupResult.Found, mode, patience.Token);
        }
        else
        {
            referral = await EnsureNamesAsync(lookup, mode, patience.Token);
        }

        if (referral is null && lookup.Result() is var result && IsWanting(result) && ((result as LookupResult.Found)?.Oid ?? subject.Oid) is { } oid)
        {
            // After a name, the module before :: says only where that name is defined.
            referral = await modules.EnsureOidAsync(oid, lookup.Module ?? (subject.Oid is null ? null : subject.Module), mode, patience.Token);
        }

        if (referral is null && IsWanting(lookup.Result()))
        {
            referral = await upstreams.EnsureAnswerAsync(lookup.Query, lookup.Module, patience.Token);
        }

        return referral is null ? null : Refer(request, referral);
    }

    /// <summary>Fetches a module if need be. Returns the answer if the store cannot give it, and else null.</summary>
    public async ValueTask<Answer?> EnsureModuleAsync(HttpRequest request, string name, string? edition = null, bool exactCase = false)
    {
        if (!modules.HasSources)
        {
            return null;
        }

        using var patience = PatienceOf(request);
        var mode = ModeOf(request);
        if (mode != RemoteMode.Never && !allowance.Open(request.HttpContext))
        {
            mode = store.PublicCatalog.FindSummary(name, edition) is not null ? RemoteMode.Never : throw allowance.Refuse(request.HttpContext);
        }

        return await modules.EnsureModuleAsync(name, edition, exactCase, mode, patience.Token) switch
        {
            Elsewhere.Referral referral when mode != RemoteMode.Never => Refer(request, referral),
            Elsewhere.Referral referral => Answer.NotFound($"{referral.Module} is restricted to {referral.Source}.", []),
            Elsewhere.Undelivered missing => Answer.NotFound($"{missing.Source} announces {missing.Module}, but has not delivered it. Try again later.", []),
            Elsewhere.Unanswered missing => Answer.NotFound($"This server has no module named '{missing.Module}', and an upstream has not answered. Try again later.", []),
            _ => null,
        };
    }

    /// <summary>For an answer that draws on many modules, and so cannot be referred. Null if the request fetches nothing.</summary>
    public MissingModules? MissingModulesFor(HttpRequest request) =>
        modules.HasSources && ModeOf(request) == RemoteMode.Fetch ? new MissingModules(modules, limits.Patience, allowance, request.HttpContext) : null;

    private static bool IsWanting(LookupResult result) => result is LookupResult.NotFound or LookupResult.Found { Answer.Matches: [{ Partial: true }, ..] };

    private static Answer Refer(HttpRequest request, Elsewhere.Referral referral)
    {
        var query = QueryString.Create(request.Query.Where(pair => !pair.Key.Equals(CommonParameters.Remote.Name, StringComparison.OrdinalIgnoreCase)))
            .Add(CommonParameters.Remote.Name, RemoteMode.Never.ToWireName());
        var source = UriHelper.Encode(new Uri(referral.Source)).TrimEnd('/');
        request.HttpContext.Response.Headers.Location = source + request.Path.ToUriComponent() + query.ToUriComponent();
        var restriction = referral.Restricted ? ", which lets no other server copy it" : "";
        return Answer.Referral($"{referral.Module} is at {referral.Source}{restriction}.", referral.Source);
    }

    // Each name in a path such as enterprises.acme.widgets may be in another module.
    private async Task<Elsewhere.Referral?> EnsureNamesAsync(ItemLookup lookup, RemoteMode mode, CancellationToken giveUp)
    {
        HashSet<string> tried = [];
        while (!giveUp.IsCancellationRequested && lookup.Result() is LookupResult.NotFound { UnknownName: { } name } && tried.Add(name))
        {
            if (await modules.EnsureNameAsync(name, mode, giveUp) is { } referral)
            {
                return referral;
            }
        }

        return null;
    }

    private RemoteMode ModeOf(HttpRequest request) => CommonParameters.Remote.ValueIn(request) ?? settings.Federation.Remote;

    private CancellationTokenSource PatienceOf(HttpRequest request)
    {
        var patience = CancellationTokenSource.CreateLinkedTokenSource(request.HttpContext.RequestAborted);
        patience.CancelAfter(limits.Patience);
        return patience;
    }
}
