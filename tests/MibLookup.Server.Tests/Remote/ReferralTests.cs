using System.Net;
using System.Text.Json.Nodes;
using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;
using static MibLookup.Server.Tests.Remote.Scene;

namespace MibLookup.Server.Tests.Remote;

public sealed class ReferralTests
{
    private static readonly string Widget = Below("WIDGET-MIB", "widget", "acmeMIB", "ACME-MIB");

    private static readonly string[] Paths =
    [
        $"/lookup?object={AcmeLoadOid}&", $"/oid/{AcmeLoadOid}?prefer=latest&", "/?object=acmeLoad&", "/lookup?object=acmeMIB&", "/lookup?module=ACME-MIB&",
        "/lookup?object=acmeLoad&module=ACME-MIB&", "/modules/ACME-MIB?", "/modules/ACME-MIB/imports?", "/modules/ACME-MIB/source?", "/asn1/ACME-MIB?",
    ];

    [Theory]
    [InlineData(false, "remote=refer")]
    [InlineData(true, "remote=fetch")]
    public async Task A_referral_is_the_same_request_at_the_source(bool restricted, string remote)
    {
        await using var scene = await StartAsync();
        var source = await scene.AddSourceAsync([Acme()]);
        scene.Announce(source, restricted: restricted);

        foreach (var path in Paths)
        {
            using var referral = await scene.Server.Http.GetAsync(path + remote);

            Assert.Equal(HttpStatusCode.TemporaryRedirect, referral.StatusCode);
            Assert.Equal($"{UrlOf(source)}{path}remote=never", referral.Headers.Location!.OriginalString);
            Assert.Equal(UrlOf(source), (string?)JsonNode.Parse(await referral.Content.ReadAsStringAsync())!["source"]);
            using var followed = await source.Http.GetAsync(referral.Headers.Location);
            Assert.Equal(HttpStatusCode.OK, followed.StatusCode);
        }

        Assert.Empty(scene.Copies());
    }

    [Fact]
    public async Task The_setting_decides_unless_the_request_does()
    {
        await using var scene = await StartAsync(settings => settings with { Federation = settings.Federation with { Remote = RemoteMode.Refer } });
        var source = await scene.AddSourceAsync([Acme()]);
        scene.Announce(source);

        foreach (var format in new[] { "html", "xml" })
        {
            using var referral = await scene.Server.Http.GetAsync($"/modules/ACME-MIB?format={format}");
            Assert.Equal(HttpStatusCode.TemporaryRedirect, referral.StatusCode);
            Assert.Contains(UrlOf(source), await referral.Content.ReadAsStringAsync());
        }

        Assert.Equal("acmeLoad", (await scene.LookUpAsync($"{AcmeLoadOid}&remote=fetch")).Name);
    }

    [Fact]
    public async Task A_partial_answer_is_not_swapped_for_a_vaguer_one()
    {
        await using var scene = await StartAsync();
        Import(scene.Server, Acme());
        scene.Announce(new ModuleOffer("WIDE-MIB", null, null, null, [new TopNode("wide", Oid.Parse("1.3.6.1.4"))]), await scene.AddFakeAsync());

        Assert.Equal("acmeMIB", (await scene.LookUpAsync("1.3.6.1.4.1.9001.77&remote=refer")).Name);
    }

    [Fact]
    public async Task A_restricted_import_is_not_fetched_and_what_depends_on_it_is_referred()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddSourceAsync([Acme(), Widget]);
        scene.Announce(source, ["ACME-MIB"], restricted: true);
        scene.Announce(source, ["WIDGET-MIB"]);

        await scene.Server.GetProblemAsync("/oid/1.3.6.1.4.1.9001.5.1.0", HttpStatusCode.TemporaryRedirect);

        Assert.Equal(["WIDGET-MIB"], scene.Copies());
        Assert.Equal(0, source.Store.Usage.DownloadsOf("ACME-MIB"));
    }

    [Fact]
    public async Task A_restricted_import_is_not_stored_before_its_announcement_has_come()
    {
        await using var scene = await StartAsync();
        scene.Announce(await scene.AddSourceAsync([Acme(), Widget], restricted: ["ACME-*"]), ["WIDGET-MIB"]);

        await scene.Server.GetJsonAsync<MibModule>("/modules/WIDGET-MIB");

        Assert.Equal(["WIDGET-MIB"], scene.Copies());
    }
}
