using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Remote;

/// <summary>A real server with upstreams, and a collection of files to be one.</summary>
internal static class Daemon
{
    public const string WidgetOid = "1.3.6.1.4.1.9001.5.1.0";

    /// <summary>It imports from ACME-MIB.</summary>
    public static string Widget { get; } = Scene.Below("WIDGET-MIB", "widget", "acmeMIB", "ACME-MIB");

    public static Task<RunningServer> StartAsync(params string[] upstreams) => StartAsync(Scene.Patient, upstreams);

    public static Task<RunningServer> StartAsync(RemoteLimits limits, params string[] upstreams) =>
        RunningServer.StartAsync(settings => settings with { Upstreams = upstreams }, services => services.AddSingleton(limits));

    /// <summary>Serves each text at any path that ends in its module's name.</summary>
    public static RequestDelegate Files(params string[] texts) => context =>
        (Array.Find(texts, text => context.Request.Path.Value!.EndsWith($"/{text.Split(' ')[0]}", StringComparison.Ordinal)) is { } found
            ? FakeSource.Text(found)
            : FakeSource.Status(StatusCodes.Status404NotFound))(context);

    public static string Template(this FakeSource collection) => $"{collection.Url}/mibs/@mib@";

    public static async Task<LookupMatch> MatchAsync(this RunningServer server, string query) => (await server.GetJsonAsync<LookupAnswer>($"/lookup?object={query}")).Matches[0];

    public static string[] Copies(this RunningServer server) => [.. server.Store.Catalog.FetchedCopies().Select(copy => copy.Edition.Name).Order()];
}
