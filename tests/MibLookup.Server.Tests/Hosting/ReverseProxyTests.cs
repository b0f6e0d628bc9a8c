using System.Net;
using AngleSharp.Html.Parser;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Security;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Hosting;

public sealed class ReverseProxyTests
{
    private const string PublicUrl = "https://example.net/tools/mibs";

    [Theory]
    [InlineData("/tools/mibs")]
    [InlineData("")]
    public async Task Every_link_and_redirect_stays_under_the_prefix_whether_or_not_the_proxy_passes_it_on(string passedOn)
    {
        const string Token = "a-token-behind-a-proxy";
        await using var server = await RunningServer.StartAsync(settings => settings with { PublicUrl = PublicUrl, AdminToken = Token });
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        var paths = Routes.Of(server, "UDP-MIB", "udpInErrors", "1.3.6.1.2.1.7").Where(route => route.Method == HttpMethod.Get).Select(route => route.Path)
            .Concat(["/go?q=ifDescr", "/lookup?object=ifTable", "/search?q=octets", "/swagger", "/swagger/index.html", "/nowhere"]);

        List<Uri> targets = [];
        foreach (var path in paths)
        {
            using var response = await server.GetAcceptingAsync(passedOn + path, "text/html");
            var page = new HtmlParser().ParseDocument(response.MediaType() == "text/html" ? await response.Content.ReadAsStringAsync() : "");
            var links = page.All.SelectMany(element => element.Attributes).Where(attribute => attribute.Name is "href" or "src" or "action" or "data-suggest").Select(attribute => attribute.Value);
            targets.AddRange(links.Append(response.Headers.Location?.OriginalString).OfType<string>()
                .Where(link => !link.StartsWith("https:", StringComparison.Ordinal)).Select(link => new Uri(new Uri(PublicUrl + path), link)));
        }

        Assert.Contains(new Uri($"{PublicUrl}/modules/UDP-MIB"), targets);
        Assert.All(targets, target => Assert.StartsWith(PublicUrl + "/", target.AbsoluteUri));
        Assert.Contains($"curl '{PublicUrl}/lookup", WebUtility.HtmlDecode(await server.Http.GetStringAsync($"{passedOn}/?format=html")));
        Assert.Contains("\"url\": \"/tools/mibs\"", await server.Http.GetStringAsync($"{passedOn}/swagger/v1/swagger.json"));
    }

    [Fact]
    public async Task Servers_under_prefixes_peer_and_fetch()
    {
        await using var pair = await PeeredServers.StartChainAsync(2, (_, settings) => settings with
        {
            PublicUrl = settings.PublicUrl + "/mibs",
            Federation = new() { Friends = [.. settings.Federation.Friends.Select(friend => new FriendSettings(friend.Url + "/mibs", friend.Secret))] },
        });

        await pair.UploadAsync(0, SampleMib.Module("ACME-MIB", "acme", 99));
        await pair.WaitUntilKnownAsync(1, "ACME-MIB");

        Assert.Contains("acmeMIB", await pair[1].Http.GetStringAsync("/mibs/oid/1.3.6.1.4.1.99"));
    }

    [Theory]
    [InlineData("127.0.0.0/8", "203.0.113.9, 192.0.2.1", "192.0.2.1")]
    [InlineData("127.0.0.0/8 10.0.0.0/8", "192.0.2.1, 10.1.2.3", "192.0.2.1")]
    [InlineData("10.0.0.0/8", "192.0.2.1", "127.0.0.1")]
    [InlineData("", "192.0.2.1", "127.0.0.1")]
    public async Task Only_a_trusted_proxy_can_say_who_the_client_is(string proxies, string forwardedFor, string client)
    {
        await using var server = await RunningServer.StartAsync(settings => settings with
        {
            AdminToken = "a-token-behind-a-proxy",
            TrustedProxies = [.. proxies.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(proxy => IPNetwork.Parse(proxy))],
        });

        await server.Http.SendAsync(new(HttpMethod.Delete, "/modules/IF-MIB") { Headers = { { "X-Forwarded-For", forwardedFor }, { "Authorization", "Bearer wrong" } } });

        Assert.Contains($"Warning: A wrong token came from {client}.", server.Log.Lines);
        Assert.Equal(proxies.Length == 0, server.Log.Lines.Any(line => line.Contains("TrustedProxies")));
    }
}
