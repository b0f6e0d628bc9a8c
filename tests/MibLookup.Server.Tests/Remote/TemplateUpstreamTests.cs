using System.Net;
using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static MibLookup.Server.Tests.Remote.Daemon;

namespace MibLookup.Server.Tests.Remote;

public sealed class TemplateUpstreamTests
{
    private static readonly string Acme = Scene.Acme();

    [Theory]
    [InlineData("/asn1/WIDGET-MIB")]
    [InlineData("/modules/widget-mib")]
    [InlineData("/modules/WIDGET-MIB/export?for=csv")]
    [InlineData("/lookup?module=WIDGET-MIB")]
    [InlineData("/lookup?object=WIDGET-MIB::widgetValue")]
    [InlineData("/lookup?object=widgetValue&module=WIDGET-MIB")]
    [InlineData($"/oid/{WidgetOid}?module=WIDGET-MIB")]
    public async Task A_request_that_names_a_module_brings_it_with_its_imports(string path)
    {
        await using var collection = await FakeSource.StartAsync(Files(Acme, Widget));
        await using var daemon = await StartAsync(collection.Template());

        Assert.Contains("widgetValue", await daemon.Http.GetStringAsync(path));

        Assert.Equal(["ACME-MIB", "WIDGET-MIB"], daemon.Copies());
        Assert.Equal(Origin.Fetched, (await daemon.MatchAsync(WidgetOid)).Origin);
    }

    [Fact]
    public async Task Upstreams_are_tried_in_order_also_for_an_import()
    {
        await using var first = await FakeSource.StartAsync(Files(Scene.Acme("From the first.")));
        await using var second = await FakeSource.StartAsync(Files(Widget));
        await using var daemon = await StartAsync(first.Template(), second.Template());

        await daemon.MatchAsync("WIDGET-MIB::widgetValue");

        Assert.Equal(["/mibs/WIDGET-MIB", "/mibs/ACME-MIB"], first.Requests);
        Assert.Equal("From the first.", (await daemon.MatchAsync("acmeLoad")).Description);
    }

    [Fact]
    public async Task The_spellings_of_one_miss_reach_the_upstream_twice_and_are_remembered()
    {
        await using var collection = await FakeSource.StartAsync();
        await using var daemon = await StartAsync(collection.Template());
        string[] names = ["NO-MIB", "no-mib", "NO", "no"], extensions = ["", ".txt", ".mib", ".my", ".TXT", ".MIB", ".MY"];

        foreach (var file in names.Concat(names).SelectMany(name => extensions.Select(extension => name + extension)))
        {
            await daemon.GetProblemAsync($"/asn1/{file}", HttpStatusCode.NotFound);
        }

        Assert.Equal(["/mibs/NO-MIB", "/mibs/NO"], collection.Requests);
    }

    [Fact]
    public async Task No_odd_name_private_name_bare_name_or_remote_never_reaches_a_template()
    {
        await using var collection = await FakeSource.StartAsync(Files(Acme));
        await using var daemon = await RunningServer.StartAsync(
            settings => settings with { Upstreams = [collection.Template()], Federation = new FederationSettings { Private = ["LAB-*"] } });
        string[] paths =
        [
            "/asn1/a/ACME-MIB", "/lookup?module=..%2FACME-MIB", "/modules/A%3Fb=c", $"/asn1/{new string('A', 129)}", "/asn1/LAB-MIB", "/lookup?object=LAB-MIB::x",
            "/lookup?object=acmeLoad", "/asn1/ACME-MIB?remote=never", "/lookup?object=ACME-MIB::acmeLoad&remote=never",
        ];

        foreach (var path in paths)
        {
            await daemon.GetProblemAsync(path, HttpStatusCode.NotFound);
        }

        Assert.Empty(collection.Requests);
    }

    [Fact]
    public async Task A_web_page_or_another_module_is_a_miss()
    {
        await using var pages = await FakeSource.StartAsync(FakeSource.Text($"<!doctype html><html><body><pre>\n{Acme}</pre></body></html>"));
        await using var muddled = await FakeSource.StartAsync(FakeSource.Text(Widget));
        await using var daemon = await StartAsync(pages.Template(), muddled.Template());

        await daemon.GetProblemAsync("/asn1/ACME-MIB", HttpStatusCode.NotFound);
        await daemon.GetProblemAsync("/asn1/ACME-MIB", HttpStatusCode.NotFound);

        Assert.Equal((1, 1), (pages.Requests.Count, muddled.Requests.Count));
        Assert.Empty(daemon.Copies());
    }

    [Fact]
    public async Task A_starter_gives_way_to_the_real_module_and_a_local_edition_does_not()
    {
        var real = SampleMib.Module("UDP-MIB", "udp", 7, "-- The real one.");
        await using var collection = await FakeSource.StartAsync(Files(real, Acme));
        await using var daemon = await StartAsync(collection.Template());
        Scene.Import(daemon, Scene.Acme("Ours."));

        Assert.Equal(real, await daemon.Http.GetStringAsync("/asn1/UDP-MIB"));
        Assert.Contains("Ours.", await daemon.Http.GetStringAsync("/asn1/ACME-MIB"));
        Assert.Contains("TCP-MIB DEFINITIONS", await daemon.Http.GetStringAsync("/asn1/TCP-MIB"));
        Assert.Equal(["/mibs/UDP-MIB", "/mibs/TCP-MIB"], collection.Requests);
    }

    [Fact]
    public async Task A_lookup_completes_and_renews_the_copy_that_lacks_its_item()
    {
        await using var collection = await FakeSource.StartAsync(Files(Widget));
        await using var daemon = await StartAsync(Scene.Patient with { MissTime = TimeSpan.Zero }, collection.Template());
        await daemon.Http.GetStringAsync("/asn1/WIDGET-MIB");

        collection.Answer = Files(Widget, Acme);
        Assert.Equal(Oid.Parse(WidgetOid).Parent, (await daemon.MatchAsync("WIDGET-MIB::widgetValue")).Oid);

        collection.Answer = Files(Scene.Acme(lastUpdated: "202501010000Z", more: SampleMib.Object("acmeHeat", "acmeMIB 2")));
        Assert.Equal("acmeHeat", (await daemon.MatchAsync("ACME-MIB::acmeHeat")).Name);
        Assert.Equal(["ACME-MIB", "WIDGET-MIB"], daemon.Copies());
    }

    [Fact]
    public async Task The_missing_imports_of_an_earlier_copy_come_unasked()
    {
        using var data = new TempFolder();
        await using var collection = await FakeSource.StartAsync(Files(Widget));
        await using (var earlier = await StartInAsync(data, collection))
        {
            await earlier.Http.GetStringAsync("/asn1/WIDGET-MIB");
        }

        collection.Answer = Files(Acme);
        await using var daemon = await StartInAsync(data, collection);

        await Eventually.HoldsAsync(async () => (await daemon.MatchAsync(WidgetOid)).Name == "widgetValue", "the copy was completed");
    }

    [Fact]
    public async Task After_a_restart_a_copy_answers_without_asking_an_upstream_that_hangs()
    {
        using var data = new TempFolder();
        await using var collection = await FakeSource.StartAsync(Files(Widget, Acme));
        await using (var earlier = await StartInAsync(data, collection))
        {
            await earlier.Http.GetStringAsync("/asn1/WIDGET-MIB");
        }

        collection.Answer = FakeSource.Hang;
        await using var daemon = await StartInAsync(data, collection);

        Assert.Equal(Widget, await daemon.Http.GetStringAsync("/asn1/WIDGET-MIB"));
        Assert.Equal("acmeLoad", (await daemon.MatchAsync("ACME-MIB::acmeLoad")).Name);
        Assert.Equal(2, collection.Requests.Count);
    }

    [Fact]
    public async Task An_upstream_that_is_down_is_not_taken_to_lack_the_module()
    {
        await using var collection = await FakeSource.StartAsync(context =>
        {
            context.Abort();
            return Task.CompletedTask;
        });
        await using var daemon = await StartAsync(collection.Template());

        Assert.Contains("has not answered", (await daemon.GetProblemAsync("/asn1/ACME-MIB", HttpStatusCode.NotFound)).Detail);
        Assert.Contains("IF-MIB DEFINITIONS", await daemon.Http.GetStringAsync("/asn1/IF-MIB"));
    }

    [Fact]
    public async Task Credentials_go_to_the_upstream_alone_and_a_few_redirects_are_followed()
    {
        List<string> sent = [];
        await using var mirror = await FakeSource.StartAsync(context =>
        {
            sent.Add($"mirror {context.Request.Headers.Authorization}");
            return Files(Acme)(context);
        });
        await using var front = await FakeSource.StartAsync(context =>
        {
            sent.Add($"front {context.Request.Headers.Authorization}");
            context.Response.Redirect(context.Request.Query["name"] == "ACME-MIB" ? $"{mirror.Url}/ACME-MIB" : "/round", permanent: false, preserveMethod: true);
            return Task.CompletedTask;
        });
        await using var daemon = await StartAsync($"{front.Url.Replace("//", "//ann:s3cret%21@")}/s3cret/get?name=@mib@&key=s3cret");

        Assert.Equal(Acme, await daemon.Http.GetStringAsync("/asn1/ACME-MIB"));
        Assert.Equal([$"front Basic {Convert.ToBase64String("ann:s3cret!"u8)}", "mirror "], sent);
        var miss = await daemon.GetProblemAsync("/asn1/ROUND-MIB", HttpStatusCode.NotFound);

        Assert.Equal(["/s3cret/get?name=ACME-MIB&key=s3cret", "/s3cret/get?name=ROUND-MIB&key=s3cret", .. Enumerable.Repeat("/round", 5)], front.Requests);
        Assert.Equal(front.Url, Assert.Single(daemon.Store.Catalog.FetchedCopies()).Source);
        Assert.Contains(daemon.Log.Lines, line => line.Contains($"ROUND-MIB was not taken from {front.Url}"));
        Assert.DoesNotContain(daemon.Log.Lines.Append(miss.Detail), line => line.Contains("s3cret"));
    }

    private static Task<RunningServer> StartInAsync(TempFolder data, FakeSource collection) => RunningServer.StartAsync(
        settings => settings with { Data = data.Path, Upstreams = [collection.Template()] }, services => services.AddSingleton(Scene.Patient));
}
