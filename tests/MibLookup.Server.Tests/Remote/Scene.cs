using System.Text;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;
using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Remote;

/// <summary>A real server whose directory a test fills by hand, as if its one friend had told it, and the sources round it.</summary>
internal sealed class Scene : IAsyncDisposable
{
    public const string AcmeLoadOid = "1.3.6.1.4.1.9001.1.0";

    /// <summary>So long that a busy machine never runs into them. A test of one limit shortens that one.</summary>
    public static readonly RemoteLimits Patient = new()
    {
        Patience = TimeSpan.FromMinutes(2),
        PollTime = TimeSpan.FromMinutes(2),
        HeadStart = TimeSpan.FromMinutes(2),
        ReplyTime = TimeSpan.FromMinutes(2),
        ShortestRest = TimeSpan.FromMinutes(10),
        MissTime = TimeSpan.FromMinutes(10),
    };

    private readonly List<IAsyncDisposable> sources = [];

    private Scene(RunningServer server, FakeSource friend) => (Server, Friend) = (server, friend);

    public RunningServer Server { get; }

    public FakeSource Friend { get; }

    public static string Acme(string description = "The load.", string lastUpdated = "202401010000Z", string more = "") =>
        SampleMib.Module("ACME-MIB", "acme", 9001, SampleMib.Object("acmeLoad", "acmeMIB 1", description: description) + more, lastUpdated: lastUpdated);

    /// <summary>A module whose one object, <c>{prefix}Value</c>, is at an arc below a node that it imports.</summary>
    public static string Below(string name, string prefix, string parent, string parentModule, uint arc = 5) => $$"""
        {{name}} DEFINITIONS ::= BEGIN
        IMPORTS {{parent}} FROM {{parentModule}} OBJECT-TYPE, Integer32 FROM SNMPv2-SMI;
        {{prefix}} OBJECT IDENTIFIER ::= { {{parent}} {{arc}} }
        {{SampleMib.Object($"{prefix}Value", $"{prefix} 1")}}
        END

        """;

    public static string DigestOf(string text) => new Edition("", Encoding.UTF8.GetBytes(text)).Digest;

    public static ModuleOffer AcmeOffer(string text, int year = 2024)
    {
        var identity = Oid.Parse("1.3.6.1.4.1.9001");
        return new ModuleOffer("ACME-MIB", identity, new DateTime(year, 1, 1, 0, 0, 0, DateTimeKind.Utc), DigestOf(text), [new TopNode("acmeMIB", identity)]);
    }

    public static async Task<Scene> StartAsync(Func<ServerSettings, ServerSettings>? adjust = null, RemoteLimits? limits = null)
    {
        var friend = await FakeSource.StartAsync();
        var federation = new FederationSettings { Friends = [new FriendSettings(friend.Url, "a secret of these two")] };
        var server = await RunningServer.StartAsync(
            settings => (adjust ?? (same => same))(settings with { PublicUrl = "http://asker.invalid", AdminToken = "token", Federation = federation }),
            services => services.AddSingleton(limits ?? Patient));
        return new Scene(server, friend);
    }

    public static void Import(RunningServer server, params string[] texts) =>
        server.Store.Import(texts.Select((text, index) => new InputFile($"{index}.mib", IsNamed: true) { Content = new MemoryStream(Encoding.UTF8.GetBytes(text)) }));

    public static string UrlOf(RunningServer server) => server.Url.GetLeftPart(UriPartial.Authority);

    public async Task<FakeSource> AddFakeAsync(RequestDelegate? answer = null)
    {
        var source = await FakeSource.StartAsync(answer);
        sources.Add(source);
        return source;
    }

    /// <summary>Starts a real server that holds the texts, and that is nobody's friend.</summary>
    public async Task<RunningServer> AddSourceAsync(string[] texts, string[]? restricted = null)
    {
        var source = await RunningServer.StartAsync(settings => settings with { Federation = new FederationSettings { Restricted = restricted ?? [] } });
        sources.Add(source);
        Import(source, texts);
        return source;
    }

    public async Task StopAsync(IAsyncDisposable source)
    {
        sources.Remove(source);
        await source.DisposeAsync();
    }

    /// <param name="modules">The default is all that the source holds.</param>
    public void Announce(RunningServer source, string[]? modules = null, bool restricted = false) => Server.Store.Directory.Apply(
        [.. source.Store.Catalog.LocalOffers().Where(offer => modules?.Contains(offer.Name) ?? true).Select(offer => Entry(offer with { Restricted = restricted }, UrlOf(source)))], []);

    public void Announce(ModuleOffer offer, FakeSource source, int hops = 0, bool withdrawn = false) =>
        Server.Store.Directory.Apply([Entry(offer, source.Url, hops, withdrawn)], []);

    public DirectoryEntry Entry(ModuleOffer offer, string source, int hops = 0, bool withdrawn = false) =>
        new(new Announcement(offer, source, DateTime.UtcNow, TimeSpan.FromDays(1)) { Hops = hops, Withdrawn = withdrawn }, Friend.Url);

    public async Task<LookupMatch> LookUpAsync(string query) => (await Server.GetJsonAsync<LookupAnswer>($"/lookup?object={query}")).Matches[0];

    public string[] Copies() => [.. Server.Store.Catalog.FetchedCopies().Select(copy => copy.Edition.Name).Order()];

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        await Friend.DisposeAsync();
        foreach (var source in sources)
        {
            await source.DisposeAsync();
        }
    }
}
