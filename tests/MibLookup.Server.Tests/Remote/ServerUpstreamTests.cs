using System.Net;
using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using static MibLookup.Server.Tests.Remote.Daemon;

namespace MibLookup.Server.Tests.Remote;

public sealed class ServerUpstreamTests
{
    private static readonly string Acme = Scene.Acme();

    [Theory]
    [InlineData(WidgetOid)]
    [InlineData("widgetValue")]
    [InlineData("widget-mib::widgetValue.0")]
    [InlineData("SNMPv2-SMI::enterprises.9001.5.1.0")]
    [InlineData("enterprises.acmeMIB.widget.widgetValue")]
    public async Task A_server_finds_the_module_for_any_query_also_in_its_federation(string query)
    {
        await using var scene = await Scene.StartAsync();
        scene.Announce(await scene.AddSourceAsync([Acme, Widget]));
        await using var daemon = await StartAsync(Scene.UrlOf(scene.Server));

        var match = await daemon.MatchAsync(query);

        Assert.Equal(("widgetValue", Origin.Fetched), (match.Name, match.Origin));
        Assert.Equal(["ACME-MIB", "WIDGET-MIB"], daemon.Copies());
    }

    [Fact]
    public async Task A_walk_brings_the_modules_that_it_needs()
    {
        await using var upstream = await RunningServer.StartAsync();
        Scene.Import(upstream, Acme, Widget, SampleMib.Module("OTHER-MIB", "other", 9002, SampleMib.Object("otherLoad", "otherMIB 1")));
        await using var daemon = await StartAsync(Scene.UrlOf(upstream));

        using var response = await daemon.Http.PostAsync("/translate", new StringContent($".{WidgetOid} = INTEGER: 1\n.1.3.6.1.4.1.9002.1.0 = INTEGER: 2\n"));

        Assert.Matches("(?s)widgetValue.*otherLoad", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task The_starter_edition_of_an_upstream_is_not_taken_for_the_real_module()
    {
        await using var upstream = await RunningServer.StartAsync();
        await using var daemon = await StartAsync(Scene.UrlOf(upstream), $"{Scene.UrlOf(upstream)}/asn1/@mib@");

        Assert.Equal(Origin.Starter, (await daemon.GetJsonAsync<MibModule>("/modules/IF-MIB")).Origin);
        Assert.Empty(daemon.Copies());
    }

    [Fact]
    public async Task A_miss_is_remembered_and_a_full_match_asks_nobody()
    {
        await using var upstream = await FakeSource.StartAsync();
        await using var daemon = await StartAsync(upstream.Url);

        for (var round = 0; round < 2; round++)
        {
            await daemon.GetProblemAsync("/lookup?object=nowhere", HttpStatusCode.NotFound);
            Assert.True((await daemon.MatchAsync(WidgetOid)).Partial);
            Assert.False((await daemon.MatchAsync("ifDescr.1")).Partial);
        }

        Assert.Equal(["/lookup?object=nowhere", $"/lookup?object={WidgetOid}"], upstream.Requests);
    }

    [Theory]
    [InlineData("<html></html>")]
    [InlineData("""{"matches": [7]}""")]
    [InlineData("""{"matches": [{"module": "../x", "name": "y"}]}""")]
    public async Task An_answer_of_the_wrong_shape_is_a_miss(string answer)
    {
        await using var upstream = await FakeSource.StartAsync(FakeSource.Text(answer));
        await using var daemon = await StartAsync(upstream.Url);

        await daemon.GetProblemAsync("/lookup?object=nowhere", HttpStatusCode.NotFound);

        Assert.Single(upstream.Requests);
    }

    [Theory]
    [InlineData("/asn1/ACME-MIB?")]
    [InlineData("/lookup?object=acmeLoad&")]
    [InlineData($"/oid/{Scene.AcmeLoadOid}?")]
    public async Task A_restricted_module_is_referred_to_at_its_source_and_never_copied(string path)
    {
        await using var scene = await Scene.StartAsync();
        var source = await scene.AddSourceAsync([Acme], restricted: ["ACME-*"]);
        scene.Announce(source, restricted: true);

        foreach (var upstream in new[] { source, scene.Server })
        {
            await using var daemon = await StartAsync(Scene.UrlOf(upstream).Replace("//", "//ann:s3cret@"));

            using var response = await daemon.Http.GetAsync(path[..^1]);

            Assert.DoesNotContain("s3cret", (await response.ReadProblemAsync(HttpStatusCode.TemporaryRedirect)).Detail);
            Assert.Equal($"{Scene.UrlOf(source)}{path}remote=never", response.Headers.Location!.OriginalString);
            Assert.Empty(daemon.Copies());
        }
    }

    [Theory]
    [InlineData("/asn1/NO-MIB")]
    [InlineData("/lookup?object=nowhere")]
    public async Task A_loop_of_upstreams_ends_after_one_round(string path)
    {
        // The relay closes the loop, since a server's port is known only once it runs.
        await using var relay = await FakeSource.StartAsync();
        await using var second = await StartAsync(relay.Url);
        await using var first = await StartAsync(Scene.UrlOf(second));
        relay.Answer = async context =>
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{context.Request.Path}{context.Request.QueryString}");
            request.Headers.Add(UpstreamTrail.Header, context.Request.Headers[UpstreamTrail.Header].ToString());
            using var response = await first.Http.SendAsync(request);
            context.Response.StatusCode = (int)response.StatusCode;
            await context.Response.WriteAsync(await response.Content.ReadAsStringAsync());
        };

        Assert.DoesNotContain("has not answered", (await first.GetProblemAsync(path, HttpStatusCode.NotFound)).Detail);
        Assert.Single(relay.Requests);
    }

    [Fact]
    public async Task The_daemon_answers_after_its_upstream_is_killed_and_after_its_own_restart()
    {
        using TempFolder there = new(), here = new();
        await File.WriteAllTextAsync(there.PathTo("acme.mib"), Acme + Widget);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var upstream = ServerProcess.Start(there, ["--urls", "http://127.0.0.1:0", "--mibs", "acme.mib"]);
        var upstreamUrl = await upstream.WaitForUrlAsync();
        string[] arguments = ["--urls", "http://127.0.0.1:0", "--upstream", upstreamUrl.ToString()];
        await Eventually.HoldsAsync(async () => (await http.GetAsync(new Uri(upstreamUrl, "/readyz"))).IsSuccessStatusCode, "the upstream was ready");
        using var daemon = ServerProcess.Start(here, arguments);
        var url = await daemon.WaitForUrlAsync();
        await Eventually.HoldsAsync(async () => (await http.GetStringAsync(new Uri(url, $"/oid/{WidgetOid}"))).Contains("widgetValue"), "the daemon fetched the module");

        upstream.Kill();

        Assert.Contains("acmeLoad", await http.GetStringAsync(new Uri(url, $"/oid/{Scene.AcmeLoadOid}")));
        daemon.Kill();
        using var restarted = ServerProcess.Start(here, arguments);
        Assert.Contains("widgetValue", await http.GetStringAsync(new Uri(await restarted.WaitForUrlAsync(), "/asn1/WIDGET-MIB")));
    }
}
