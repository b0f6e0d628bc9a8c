using MibLookup.Client.Caching;
using MibLookup.Client.Servers;
using MibLookup.Model;

namespace MibLookup.Client.Annotating;

/// <summary>
/// The modules for one text: those that a server has named for it, so that the result does not depend on what happens
/// to be cached; and while no server answers, the whole cache.
/// </summary>
internal sealed class TextModules(ServerPool servers, ModuleDownloads downloads, CachedAnswers cached, TimeProvider clock) : IItemIndex
{
    private const int MostRemembered = 100_000;
    private const int MostReferralProbes = 16;

    private readonly ModuleItems named = new();
    private readonly HashSet<string> asked = [];
    private readonly HashSet<string> tried = [];
    private readonly HashSet<string> loaded = [];
    private readonly HashSet<Oid> probed = [];
    private (CachedItems Items, long Since)? outage;
    private bool hadOutage;
    private Uri? server;

    /// <summary>False for a while after no server answered. A log may be followed for weeks, so they are then tried again.</summary>
    public bool NeedsRehearsal => outage is not { } last || clock.GetElapsedTime(last.Since) >= SlowServers.Rest;

    public IReadOnlyList<IndexedItem> Named(string name) => outage?.Items.Named(name) is [_, ..] items ? items : named.Named(name);

    public IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid)
    {
        // What was downloaded is not in a cache that is off or cannot be written.
        var items = named.AtLongestPrefix(oid);
        return outage?.Items.AtLongestPrefix(oid) is [var first, ..] fromCache && !(items is [var rival, ..] && rival.Item.Oid!.Length > first.Item.Oid!.Length) ? fromCache : items;
    }

    public IReadOnlyList<string> Suggest(string name) => [];

    /// <summary>The server that named the modules. Null if any part of the text had to do without.</summary>
    public async Task<Uri?> ServerAsync(CancellationToken cancellationToken)
    {
        // A text with no OIDs has asked nobody so far.
        if (server is null && !hadOutage)
        {
            await AskAsync([], cancellationToken).ConfigureAwait(false);
        }

        return hadOutage ? null : server;
    }

    /// <summary>Gets the modules that answer the questions. Returns whether there are new ones, which may raise new questions.</summary>
    public async Task<bool> FetchAsync(Questions questions, CancellationToken cancellationToken)
    {
        if (asked.Count > MostRemembered)
        {
            asked.Clear();
            tried.RemoveWhere(module => !loaded.Contains(module));
            probed.Clear();
        }

        var varbinds = questions.Oids.Select(oid => oid.ToString()).Concat(questions.Names).Where(asked.Add).Select(query => new Varbind(query)).ToList();
        var wanted = questions.Modules.ToList();
        if (varbinds.Count > 0)
        {
            if (await AskAsync(varbinds, cancellationToken).ConfigureAwait(false) is not { } answer)
            {
                return false;
            }

            wanted.AddRange(TranslateCall.ModulesOf(answer));
            wanted.AddRange(await ReferredModulesAsync(answer, cancellationToken).ConfigureAwait(false));
        }

        var before = loaded.Count;
        foreach (var name in wanted.Where(tried.Add))
        {
            await LoadAsync(name, cancellationToken).ConfigureAwait(false);
        }

        return loaded.Count > before;
    }

    private async Task<TranslateAnswer?> AskAsync(List<Varbind> varbinds, CancellationToken cancellationToken)
    {
        var nothing = new TranslateAnswer([]);
        var reply = await servers.AskAsync(TranslateCall.Request(varbinds), response => TranslateCall.Read(response, varbinds.Count), () => nothing, cancellationToken).ConfigureAwait(false);
        if (reply.FromCache)
        {
            BeginOutage();
            return null;
        }

        (server, outage) = (reply.Server, null);
        return reply.Value;
    }

    /// <summary>Only a lookup is referred to the source of a restricted module, so one OID of each unknown subtree is looked up.</summary>
    private async Task<List<string>> ReferredModulesAsync(TranslateAnswer answer, CancellationToken cancellationToken)
    {
        List<string> modules = [];
        var samples = answer.Results.Where(result => result is { Partial: true, Suffix.Length: > 0 } && Oid.TryParse(result.Oid, out var oid) && result.Suffix.Length <= oid.Length
            && probed.Add(oid.Prefix(oid.Length - result.Suffix.Length + 1)));
        foreach (var sample in samples.Take(MostReferralProbes))
        {
            try
            {
                var request = new Request("lookup").With("object", sample.Oid).With("prefer", Preference.Latest.ToWireName());
                var reply = await servers.AskAsync(request, response => response.Read(WireJson.Default.LookupAnswer, Sound.Lookup).Matches[0].Module, () => "", cancellationToken).ConfigureAwait(false);
                modules.AddRange(reply.FromCache ? [] : [reply.Value]);
            }
            catch (MibLookupException)
            {
                // The subtree stays unknown, and the report says so.
            }
        }

        return modules;
    }

    private async Task LoadAsync(string name, CancellationToken cancellationToken)
    {
        try
        {
            var module = (await downloads.GetAsync(name, cancellationToken).ConfigureAwait(false)).Value;
            if (loaded.Add(module.Name))
            {
                named.Add(module);
            }
        }
        catch (MibUnavailableException)
        {
            tried.Remove(name);
            BeginOutage();
        }
        catch (MibLookupException)
        {
            // Any word may stand before a "::".
        }
    }

    private void BeginOutage()
    {
        (outage, hadOutage) = ((cached.Items, clock.GetTimestamp()), true);
        asked.Clear();
    }
}
