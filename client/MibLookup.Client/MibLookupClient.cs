using System.Globalization;
using MibLookup.Client.Annotating;
using MibLookup.Client.Caching;
using MibLookup.Client.Servers;
using MibLookup.Model;

namespace MibLookup.Client;

/// <summary>
/// Asks MIB Lookup servers, keeps the modules behind their answers on disk, and answers from those when no server does.
/// It is safe for many threads, so make one and keep it. A call that has no answer throws a <see cref="MibLookupException"/>.
/// </summary>
public sealed class MibLookupClient : IDisposable
{
    // Hundreds of vendors' modules may declare one node again.
    private const int MostModulesKeptForALookup = 8;

    private readonly ServerPool servers;
    private readonly ModuleDownloads downloads;
    private readonly CachedAnswers cached;
    private readonly TimeProvider clock;

    /// <param name="servers">The servers' URLs. With none, the server on this machine is asked.</param>
    public MibLookupClient(params IEnumerable<string> servers)
        : this(OptionsFor(servers))
    {
    }

    /// <exception cref="ArgumentException">A URL, the token or the timeout cannot be used.</exception>
    public MibLookupClient(MibLookupOptions options)
    {
        clock = options.TimeProvider;
        var folder = new CacheFolder(options.CacheDirectory, options.OnWarning);
        servers = new ServerPool(options, new SlowServers(folder, clock));
        downloads = new ModuleDownloads(servers, folder, clock, options.OnWarning);
        cached = new CachedAnswers(folder);
        Cache = new ModuleCache(folder);
    }

    public ModuleCache Cache { get; }

    /// <summary>The items that match a name or an OID, latest first. Check <see cref="LookupMatch.Partial"/> before you show a name.</summary>
    /// <param name="query">Such as <c>ifDescr</c>, <c>IF-MIB::ifDescr.7</c> or <c>1.3.6.1.2.1.2.2.1.2.7</c>.</param>
    /// <param name="module">Keeps only this module's matches.</param>
    public Task<Reply<LookupAnswer>> LookupAsync(string query, string? module = null, Preference? prefer = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(query);
        var request = new Request("lookup").With("object", query).With("module", module).With("prefer", prefer?.ToWireName());
        return MatchAsync(request, () => cached.Lookup(query, module, prefer), cancellationToken);
    }

    /// <summary>The notification for an SNMPv1 trap, by the three fields of its PDU.</summary>
    public Task<Reply<LookupAnswer>> LookupTrapAsync(Oid enterprise, uint generic, uint specific, CancellationToken cancellationToken = default)
    {
        var request = new Request("trap").With("enterprise", enterprise.ToString()).With("generic", Text(generic)).With("specific", Text(specific));
        return MatchAsync(request, () => cached.Trap(enterprise, generic, specific), cancellationToken);
    }

    /// <summary>Names many OIDs and shows their values, in one request. An unknown one fails only its own result.</summary>
    public async Task<Reply<TranslateAnswer>> TranslateAsync(IReadOnlyList<Varbind> varbinds, CancellationToken cancellationToken = default)
    {
        var reply = await servers.AskAsync(
            TranslateCall.Request(varbinds), response => TranslateCall.Read(response, varbinds.Count), () => cached.Translate(varbinds), cancellationToken).ConfigureAwait(false);
        if (!reply.FromCache)
        {
            await downloads.KeepAsync(TranslateCall.ModulesOf(reply.Value), cancellationToken).ConfigureAwait(false);
        }

        return reply;
    }

    /// <summary>
    /// Copies a walk, a trap log or any text with its OIDs and values made readable, each line as soon as it has arrived.
    /// The text is translated here: a server sees only the OIDs and names in it. With no server, the cache names what it can.
    /// </summary>
    public Task<Reply<WalkReport>> AnnotateAsync(Stream input, Stream output, CancellationToken cancellationToken = default) =>
        new Annotator(new TextModules(servers, downloads, cached, clock)).RunAsync(input, output, cancellationToken);

    /// <summary>A module with all its items.</summary>
    public Task<Reply<MibModule>> GetModuleAsync(string name, CancellationToken cancellationToken = default) => downloads.GetAsync(name, cancellationToken);

    /// <summary>A module's text.</summary>
    public Task<Reply<string>> GetSourceAsync(string name, SourceOptions options = SourceOptions.None, CancellationToken cancellationToken = default)
    {
        var request = Request.ForModule(name, "/source")
            .With("repair", options.HasFlag(SourceOptions.Repair) ? "true" : null).With("ascii", options.HasFlag(SourceOptions.Ascii) ? "true" : null);
        return downloads.GetTextAsync(name, request, cancellationToken);
    }

    /// <summary>A module as a file for a tool that has no MIB compiler.</summary>
    public Task<Reply<string>> ExportAsync(string name, ExportFormat format, CancellationToken cancellationToken = default) =>
        downloads.GetTextAsync(name, Request.ForModule(name, "/export").With("for", format.ToWireName()), cancellationToken);

    /// <summary>What a module imports, and whether the server, or else the cache, holds each.</summary>
    /// <param name="transitive">Also lists the imports of the imports.</param>
    public Task<Reply<ImportList>> GetImportsAsync(string name, bool transitive = false, CancellationToken cancellationToken = default) => servers.AskAsync(
        Request.ForModule(name, "/imports").With("transitive", transitive ? "true" : null),
        response => response.Read(WireJson.Default.ImportList, list => Sound.All(list.Imports, import => import.Module is not null)),
        () => cached.Imports(name, transitive),
        cancellationToken);

    /// <summary>A page of the nodes one arc below an OID. <see cref="Oid.Empty"/> gives the roots.</summary>
    /// <param name="after">The <see cref="ChildPage.Next"/> of the page before.</param>
    public Task<Reply<ChildPage>> GetChildrenAsync(Oid parent, uint? after = null, CancellationToken cancellationToken = default) => servers.AskAsync(
        new Request(parent.Length == 0 ? "oid/children" : $"oid/{parent}/children").With("after", Text(after)),
        response => response.Read(WireJson.Default.ChildPage, page => !(page.Next <= after) && Sound.All(page.Children, child => child.Oid is { Length: > 0 } && child.Oid.Parent == parent)),
        () => cached.Children(parent, after),
        cancellationToken);

    /// <summary>The items that match some words, best first. This needs a server.</summary>
    public Task<Reply<SearchAnswer>> SearchAsync(string words, ItemKind? kind = null, string? module = null, int? limit = null, CancellationToken cancellationToken = default) => servers.AskAsync(
        new Request("search").With("q", words).With("kind", kind?.ToWireName()).With("module", module).With("limit", Text(limit)),
        response => response.Read(WireJson.Default.SearchAnswer, answer => Sound.All(answer.Results, result => result.Name is not null)),
        fromCache: null,
        cancellationToken);

    /// <summary>What differs in meaning between two editions of a module, breaking changes first. This needs a server.</summary>
    /// <param name="from">The older edition's digest, or its start. The default is the edition before <paramref name="to"/>.</param>
    /// <param name="to">The newer edition's. The default is the current one.</param>
    public Task<Reply<ModuleDiff>> DiffAsync(string name, string? from = null, string? to = null, CancellationToken cancellationToken = default) => servers.AskAsync(
        Request.ForModule(name, "/diff").With("from", from).With("to", to), response => response.Read(WireJson.Default.ModuleDiff, Sound.Diff), fromCache: null, cancellationToken);

    /// <summary>Has a server compile a file, and store nothing.</summary>
    /// <param name="fileName">Names the file in the diagnostics.</param>
    public async Task<Reply<LintReport>> LintAsync(Stream file, string? fileName = null, CancellationToken cancellationToken = default)
    {
        // The next server needs the body again.
        using var copy = new MemoryStream();
        await file.CopyToAsync(copy, cancellationToken).ConfigureAwait(false);
        var request = new Request("lint") { Method = HttpMethod.Post, Body = () => Request.Octets(new ByteArrayContent(copy.GetBuffer(), 0, (int)copy.Length)), IsLengthy = true };
        return await servers.AskAsync(
            request.With("name", fileName), response => response.Read(WireJson.Default.LintReport, report => Sound.All(report.Diagnostics)), fromCache: null, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Adds a MIB file, an RFC or an archive to the first server. This needs <see cref="MibLookupOptions.Token"/>.</summary>
    /// <param name="fileName">Names the file in the diagnostics.</param>
    public async Task<ImportReport> UploadAsync(Stream file, string? fileName = null, CancellationToken cancellationToken = default)
    {
        var request = new Request("modules") { Method = HttpMethod.Post, Body = () => Request.Octets(new BorrowedStreamContent(file)), IsLengthy = true, IsWrite = true };
        var reply = await servers.AskAsync(
            request.With("name", fileName), response => response.Read(WireJson.Default.ImportReport, Sound.Report), fromCache: null, cancellationToken).ConfigureAwait(false);
        downloads.DoubtAll();
        return reply.Value;
    }

    /// <summary>Removes a module from the first server and from the cache. This needs <see cref="MibLookupOptions.Token"/>.</summary>
    /// <param name="edition">The digest of the one edition to remove. The default is all of them.</param>
    public async Task RemoveAsync(string name, string? edition = null, CancellationToken cancellationToken = default)
    {
        var request = Request.ForModule(name).With("edition", edition) with { Method = HttpMethod.Delete, IsLengthy = true, IsWrite = true };
        await servers.AskAsync(request, response => response, fromCache: null, cancellationToken).ConfigureAwait(false);
        downloads.DoubtAll();
        Cache.Remove(name);
    }

    public void Dispose() => servers.Dispose();

    private static MibLookupOptions OptionsFor(IEnumerable<string> servers)
    {
        var options = new MibLookupOptions();
        foreach (var server in servers)
        {
            options.Servers.Add(new Uri(server, UriKind.RelativeOrAbsolute));
        }

        return options;
    }

    private static string? Text(long? number) => number?.ToString(CultureInfo.InvariantCulture);

    private async Task<Reply<LookupAnswer>> MatchAsync(Request request, Func<LookupAnswer?> fromCache, CancellationToken cancellationToken)
    {
        var reply = await servers.AskAsync(request, response => response.Read(WireJson.Default.LookupAnswer, Sound.Lookup), fromCache, cancellationToken).ConfigureAwait(false);
        if (!reply.FromCache)
        {
            var matches = reply.Value.Matches;
            await downloads.KeepAsync(matches.Select(match => match.Module).Distinct().Take(matches[0].Partial ? 1 : MostModulesKeptForALookup), cancellationToken).ConfigureAwait(false);
        }

        return reply;
    }
}
