using System.Net;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Puts a lookup to the upstreams that are servers, and fetches the modules of their matches. The answer is then made here.</summary>
internal sealed partial class UpstreamLookups(
    MibStore store, Upstreams upstreams, UpstreamModules modules, Offers offers, SharedFetches fetches, SourceClient client,
    RemoteLimits limits, FetchAllowance allowance, TimeProvider clock, ILogger<UpstreamLookups> logger)
{
    private const int MostAnswerBytes = 2 * 1024 * 1024;

    private readonly Memo<(Upstream, string Route), Reply> replies = new(clock, capacity: 10_000);

    /// <param name="module">Only this module's items match.</param>
    /// <param name="giveUp">Ends only the wait, and throws nothing.</param>
    /// <returns>A referral, if that is all that the upstreams have.</returns>
    public async Task<Elsewhere.Referral?> EnsureAnswerAsync(string query, string? module, CancellationToken giveUp)
    {
        var named = QuerySubject.Of(query)?.Module ?? module;
        if (upstreams.IsEmpty || new[] { named, module }.Any(name => name is not null && offers.IsPrivate(name)))
        {
            return null;
        }

        if (named is not null && !IsFound() && await modules.EnsureItemAsync(named, IsFound, holder: null, giveUp) is { } referral)
        {
            return referral;
        }

        // As with downloads, a slow upstream goes on while the next is asked beside it.
        var route = $"/lookup?object={Uri.EscapeDataString(query)}{(module is null ? "" : $"&module={Uri.EscapeDataString(module)}")}";
        List<Task<Elsewhere.Referral?>> questions = [];
        foreach (var upstream in upstreams.Servers.TakeWhile(_ => !IsAnswered()))
        {
            questions.Add(AskAsync(upstream, route, giveUp));
            await ((Task)questions[^1]).WaitAsync(limits.HeadStart, giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        while (questions.FindAll(question => !question.IsCompleted) is [_, ..] open && !IsAnswered())
        {
            await Task.WhenAny(open);
        }

        return IsAnswered() ? null : (await Task.WhenAll(questions)).FirstOrDefault(found => found is not null);

        bool IsFound() => store.PublicCatalog.Lookup(query, module) is LookupResult.Found;

        bool IsAnswered() => store.PublicCatalog.Lookup(query, module) is LookupResult.Found { Answer.Matches: [{ Partial: false }, ..] };
    }

    private async Task<Elsewhere.Referral?> AskAsync(Upstream upstream, string route, CancellationToken giveUp)
    {
        if (!replies.TryGet((upstream, route), out _))
        {
            await fetches.ShareAsync(route, upstream, stopping => NoteReplyAsync(upstream, route, stopping)).WaitAsync(giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        if (!replies.TryGet((upstream, route), out var reply))
        {
            return null;
        }

        if (reply.ReferredTo is { } source)
        {
            return new Elsewhere.Referral("The answer", source, Restricted: false);
        }

        var referrals = await Task.WhenAll(reply.Matches.Where(match => !IsHere(match)).Select(match => modules.EnsureItemAsync(match.Module, () => IsHere(match), upstream, giveUp)));
        return referrals.FirstOrDefault(referral => referral is not null);
    }

    private bool IsHere(ItemReference item) => store.PublicCatalog.Lookup(item.Name, item.Module) is LookupResult.Found;

    // An upstream that cannot be reached has not said no, so nothing is remembered.
    private async Task NoteReplyAsync(Upstream upstream, string route, CancellationToken cancellation)
    {
        allowance.Charge();
        if (await client.GetAsync(upstream.Source, route, MostAnswerBytes, cancellation) is not { } reply)
        {
            return;
        }

        var matches = reply.Body is null ? null : MatchesIn(reply.Body);
        if (matches is null && reply is { ReferredTo: null, Status: not (HttpStatusCode.NotFound or HttpStatusCode.BadRequest) })
        {
            LogNoLookup(upstream.Source.Url, (int)reply.Status);
        }

        replies.Set((upstream, route), new Reply(matches ?? [], reply.ReferredTo), limits.MissTime);
    }

    private ItemReference[]? MatchesIn(byte[] body)
    {
        try
        {
            using var json = JsonDocument.Parse(body);
            return
            [
                .. json.RootElement.GetProperty("matches").EnumerateArray()
                    .Select(match => new ItemReference(match.GetProperty("module").GetString() ?? "", match.GetProperty("name").GetString() ?? ""))
                    .Where(match => Upstreams.IsModuleName(match.Module)).DistinctBy(match => match.Module).Take(limits.Candidates),
            ];
        }
        catch (Exception wrongShape) when (wrongShape is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }

    [LoggerMessage(LogLevel.Warning, "The upstream {Upstream} answered a lookup with {Status} and no matches. If it is no MIB Lookup server, its URL needs @mib@.")]
    private partial void LogNoLookup(string upstream, int status);

    private sealed record Reply(IReadOnlyList<ItemReference> Matches, string? ReferredTo);
}
