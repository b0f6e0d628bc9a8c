using System.Net;
using MibLookup.Model;
using MibLookup.Server.Remote;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static MibLookup.Server.Tests.Remote.Scene;

namespace MibLookup.Server.Tests.Remote;

public sealed class FetchTests
{
    private static readonly string Widget = Below("WIDGET-MIB", "widget", "acmeMIB", "ACME-MIB");
    private static readonly string Knob = Below("KNOB-MIB", "knob", "widget", "WIDGET-MIB");

    [Theory]
    [InlineData("/lookup?object=1.3.6.1.4.1.9001.1.0")]
    [InlineData("/oid/1.3.6.1.4.1.9001.1.0")]
    [InlineData("/?object=SNMPv2-SMI::enterprises.9001.1.0")]
    [InlineData("/lookup?object=1.3.6.1.4.1.9001.1.0&module=ACME-MIB")]
    [InlineData("/lookup?object=ACME-MIB::acmeLoad.0")]
    [InlineData("/lookup?object=acmeLoad")]
    [InlineData("/lookup?object=acmeMIB.1.0")]
    [InlineData("/lookup?object=enterprises.acmeMIB.acmeLoad")]
    [InlineData("/lookup?module=ACME-MIB")]
    [InlineData("/modules/acme-mib")]
    [InlineData("/modules/ACME-MIB/source")]
    [InlineData("/asn1/ACME-MIB")]
    public async Task A_module_that_is_elsewhere_is_fetched_for_the_answer(string path)
    {
        await using var scene = await StartAsync();
        scene.Announce(await scene.AddSourceAsync([Acme()]));

        Assert.Contains("The load.", await scene.Server.Http.GetStringAsync(path));
        Assert.Equal(["ACME-MIB"], scene.Copies());
    }

    [Fact]
    public async Task A_copy_still_answers_when_its_source_is_down()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddSourceAsync([Acme()]);
        scene.Announce(source);
        await scene.LookUpAsync(AcmeLoadOid);

        await scene.StopAsync(source);

        Assert.True(await scene.LookUpAsync(AcmeLoadOid) is { Name: "acmeLoad", Origin: Origin.Fetched, Partial: false });
    }

    [Fact]
    public async Task Imports_come_from_their_own_sources_or_else_from_the_importers()
    {
        await using var scene = await StartAsync();
        var (source, other) = (await scene.AddSourceAsync([Acme(), Widget, Knob]), await scene.AddSourceAsync([Acme("The other's load.")]));
        scene.Announce(source, ["KNOB-MIB"]);
        scene.Announce(other);

        var imports = await scene.Server.GetJsonAsync<ImportList>("/modules/KNOB-MIB/imports?transitive=true");

        Assert.All(imports.Imports, import => Assert.True(import.Available));
        Assert.Equal("knobValue", (await scene.LookUpAsync("1.3.6.1.4.1.9001.5.5.1.0")).Name);
        Assert.Equal("The other's load.", (await scene.LookUpAsync("acmeLoad")).Description);
    }

    [Theory]
    [InlineData(3, 100)]
    [InlineData(100, 3)]
    public async Task An_endless_chain_of_imports_is_cut_off(int depth, int count)
    {
        await using var scene = await StartAsync(limits: Patient with { ImportDepth = depth, Imports = count });
        var source = await scene.AddFakeAsync(context =>
        {
            var name = context.Request.Path.Value!["/asn1/".Length..];
            return context.Response.WriteAsync(Below(name, "link", "next", name + "X"));
        });
        scene.Announce(new ModuleOffer("X", null, null, Digest: null, []), source);

        await scene.Server.GetJsonAsync<MibModule>("/modules/X");

        Assert.Equal(["X", "XX", "XXX", "XXXX"], scene.Copies());
    }

    [Fact]
    public async Task The_longest_top_node_is_tried_first_and_the_rest_only_if_need_be()
    {
        await using var scene = await StartAsync();
        var wide = await scene.AddFakeAsync();
        scene.Announce(new ModuleOffer("WIDE-MIB", null, null, null, [new TopNode("wide", Oid.Parse("1.3.6.1.4"))]), wide);
        scene.Announce(await scene.AddSourceAsync([Acme()]));

        Assert.Equal("acmeLoad", (await scene.LookUpAsync(AcmeLoadOid)).Name);
        Assert.Empty(wide.Requests);
        Assert.True((await scene.LookUpAsync("1.3.6.1.4.1.9001.77")).Partial);
        Assert.Equal(["/asn1/WIDE-MIB?remote=never"], wide.Requests);
    }

    [Fact]
    public async Task At_most_eight_modules_are_tried_for_one_oid()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddFakeAsync();
        for (var number = 0; number < 12; number++)
        {
            scene.Announce(AcmeOffer($"{number}") with { Name = $"ACME-{number}-MIB" }, source);
        }

        await scene.LookUpAsync(AcmeLoadOid);

        Assert.Equal(8, source.Requests.Count);
    }

    [Fact]
    public async Task Concurrent_requests_share_one_download()
    {
        await using var scene = await StartAsync();
        TaskCompletionSource release = new();
        var source = await scene.AddFakeAsync(async context =>
        {
            await release.Task;
            await context.Response.WriteAsync(Acme());
        });
        scene.Announce(AcmeOffer(Acme()), source);

        var lookups = Task.WhenAll(Enumerable.Range(0, 20).Select(turn => scene.LookUpAsync(turn % 2 == 0 ? AcmeLoadOid : "ACME-MIB::acmeLoad")));
        await Eventually.HoldsAsync(() => source.Requests.Count > 0, "the download began");
        release.SetResult();

        Assert.All(await lookups, match => Assert.Equal("acmeLoad", match.Name));
        Assert.Equal([$"/modules/ACME-MIB/source?edition={DigestOf(Acme())}&remote=never"], source.Requests);
    }

    [Fact]
    public async Task Rivals_are_tried_by_age_then_hops_and_then_the_friend()
    {
        await using var scene = await StartAsync();
        List<string> order = [];
        foreach (var (name, year, hops) in new[] { ("old", 2020, 0), ("far", 2024, 3), ("future", 2999, 0), ("near", 2024, 1) })
        {
            scene.Announce(AcmeOffer(Acme(), year), await scene.AddFakeAsync(context => Fail(name, context)), hops);
        }

        scene.Friend.Answer = FakeSource.Text(Acme());

        Assert.Equal("acmeLoad", (await scene.LookUpAsync(AcmeLoadOid)).Name);
        Assert.Equal(["near", "far", "old", "future"], order);

        Task Fail(string name, HttpContext context)
        {
            order.Add(name);
            return FakeSource.Status(StatusCodes.Status503ServiceUnavailable)(context);
        }
    }

    [Fact]
    public async Task A_starter_gives_way_when_its_module_is_asked_for_but_not_for_an_item_that_it_has()
    {
        await using var scene = await StartAsync();
        scene.Announce(await scene.AddSourceAsync([SampleMib.Module("UDP-MIB", "udp", 9002)]));

        Assert.Equal(Origin.Starter, (await scene.LookUpAsync("udpInDatagrams")).Origin);
        Assert.Equal(Origin.Starter, (await scene.Server.GetJsonAsync<MibModule>("/modules/UDP-MIB?remote=never")).Origin);
        Assert.Equal(Origin.Fetched, (await scene.Server.GetJsonAsync<MibModule>("/modules/UDP-MIB")).Origin);
    }

    [Fact]
    public async Task A_newer_edition_is_pointed_to_and_displaces_no_local_one()
    {
        await using var scene = await StartAsync();
        Import(scene.Server, Acme());
        scene.Announce(AcmeOffer(Acme("As old.")), await scene.AddFakeAsync());
        Assert.Null((await scene.LookUpAsync("acmeLoad")).NewerAt);

        var source = await scene.AddSourceAsync([Acme("Newer.", "202501010000Z", SampleMib.Object("acmeHeat", "acmeMIB 2"))]);
        scene.Announce(source);

        Assert.Equal(UrlOf(source), (await scene.LookUpAsync("acmeLoad")).NewerAt);
        Assert.Contains($"href=\"{UrlOf(source)}/modules/ACME-MIB\"", await scene.Server.Http.GetStringAsync("/lookup?object=acmeLoad&format=html"));
        Assert.Contains($"newerAt=\"{UrlOf(source)}\"", await scene.Server.Http.GetStringAsync("/lookup?object=acmeLoad&format=xml"));
        Assert.Empty(scene.Copies());
        Assert.Equal("acmeHeat", (await scene.LookUpAsync("1.3.6.1.4.1.9001.2.0")).Name);
        Assert.True(await scene.LookUpAsync("acmeLoad") is { Origin: Origin.Local, Description: "The load.", NewerAt: not null });
    }

    [Fact]
    public async Task A_bare_name_is_asked_of_all_sources_and_their_answers_are_merged()
    {
        await using var scene = await StartAsync();
        scene.Announce(await scene.AddSourceAsync([Acme()]));
        scene.Announce(await scene.AddSourceAsync([SampleMib.Module("OTHER-MIB", "other", 9003, SampleMib.Object("acmeLoad", "otherMIB 1"))]));
        scene.Announce(new ModuleOffer("ODD-MIB", null, null, null, []), await scene.AddFakeAsync(FakeSource.Text("""{"matches": [7]}""")));

        var answer = await scene.Server.GetJsonAsync<LookupAnswer>("/lookup?object=acmeLoad");

        Assert.Equal(["ACME-MIB", "OTHER-MIB"], answer.Matches.Select(match => match.Module).Order());
    }

    [Fact]
    public async Task A_miss_is_remembered_until_the_directory_changes()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddFakeAsync();
        scene.Announce(AcmeOffer(Acme()), source);

        await scene.Server.GetProblemAsync("/lookup?object=nowhere", HttpStatusCode.NotFound);
        await scene.Server.GetProblemAsync("/lookup?object=nowhere.0", HttpStatusCode.NotFound);
        Assert.Equal(["/lookup?object=nowhere&remote=never"], source.Requests);

        scene.Announce(AcmeOffer(Acme("Changed.")), source);
        await scene.Server.GetProblemAsync("/lookup?object=nowhere", HttpStatusCode.NotFound);
        Assert.Equal(2, source.Requests.Count);
    }

    [Fact]
    public async Task Several_oids_are_covered_in_one_call()
    {
        await using var scene = await StartAsync();
        scene.Announce(await scene.AddSourceAsync([Acme(), SampleMib.Module("OTHER-MIB", "other", 9003), SampleMib.Module("UNWANTED-MIB", "unwanted", 9004)]));

        await scene.Server.Services.GetRequiredService<RemoteModules>()
            .EnsureOidsAsync([Oid.Parse(AcmeLoadOid), Oid.Parse("1.3.6.1.4.1.9003"), Oid.Parse("2.999")], CancellationToken.None);

        Assert.Equal(["ACME-MIB", "OTHER-MIB"], scene.Copies());
    }

    [Fact]
    public async Task With_remote_never_and_for_a_full_match_nobody_is_asked()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddFakeAsync(FakeSource.Text(Acme()));
        scene.Announce(AcmeOffer(Acme()) with { TopNodes = [new TopNode("internet", Oid.Parse("1.3.6.1"))] }, source);

        Assert.True((await scene.LookUpAsync($"{AcmeLoadOid}&remote=never")).Partial);
        Assert.Equal("sysDescr", (await scene.LookUpAsync("1.3.6.1.2.1.1.1.0")).Name);
        foreach (var path in new[] { "/lookup?object=acmeLoad&", "/modules/ACME-MIB?", "/asn1/ACME-MIB?" })
        {
            await scene.Server.GetProblemAsync($"{path}remote=never", HttpStatusCode.NotFound);
        }

        Assert.Empty(source.Requests);
    }

    [Fact]
    public async Task A_private_name_is_never_fetched_not_even_as_an_import()
    {
        await using var scene = await StartAsync(settings => settings with { Federation = settings.Federation with { Private = ["ACME-*"] } });
        Import(scene.Server, Acme("Our secret."));
        var source = await scene.AddSourceAsync([Acme("Theirs.", "202501010000Z"), Widget]);
        scene.Announce(source);

        Assert.Equal("enterprises", (await scene.LookUpAsync(AcmeLoadOid)).Name);
        foreach (var path in new[] { "/lookup?object=acmeLoad", "/modules/ACME-MIB", "/modules/ACME-MIB?remote=refer", "/asn1/ACME-MIB" })
        {
            await scene.Server.GetProblemAsync(path, HttpStatusCode.NotFound);
        }

        await scene.Server.GetJsonAsync<MibModule>("/modules/WIDGET-MIB");
        Assert.Equal(["WIDGET-MIB"], scene.Copies());
        Assert.Equal(0, source.Store.Usage.DownloadsOf("ACME-MIB"));
    }
}
