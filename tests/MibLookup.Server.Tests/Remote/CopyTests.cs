using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using static MibLookup.Server.Tests.Remote.Scene;

namespace MibLookup.Server.Tests.Remote;

public sealed class CopyTests
{
    [Fact]
    public async Task A_copy_is_replaced_when_a_new_digest_is_announced()
    {
        await using var scene = await StartAsync();
        var source = await FetchAcmeAsync(scene);

        var corrected = Acme("Corrected.");
        source.Answer = FakeSource.Text(corrected);
        scene.Announce(AcmeOffer(corrected), source);

        await Eventually.HoldsAsync(() => scene.Server.Store.Catalog.FetchedCopies() is [var only] && only.Edition.Digest == DigestOf(corrected), "the copy was replaced");
        Assert.Equal("Corrected.", (await scene.LookUpAsync(AcmeLoadOid)).Description);
    }

    [Fact]
    public async Task A_later_edition_from_a_rival_takes_over()
    {
        await using var scene = await StartAsync();
        await FetchAcmeAsync(scene);

        scene.Announce(await scene.AddSourceAsync([Acme("Later.", "202501010000Z")]));

        await Eventually.HoldsAsync(async () => (await scene.LookUpAsync(AcmeLoadOid)).Description == "Later.", "the later edition answered");
        Assert.Null((await scene.LookUpAsync(AcmeLoadOid)).NewerAt);
    }

    [Theory]
    [InlineData("it still serves the module")]
    [InlineData("it fails")]
    public async Task A_withdrawal_drops_the_copy_only_once_the_source_confirms_it(string atFirst)
    {
        await using var scene = await StartAsync();
        var source = await FetchAcmeAsync(scene);
        source.Answer = atFirst == "it fails" ? FakeSource.Status(StatusCodes.Status502BadGateway) : source.Answer;

        // Passes run one after another, so the second question shows that the first answer has had its effect.
        foreach (var requests in new[] { 2, 3 })
        {
            scene.Announce(AcmeOffer(Acme()), source, withdrawn: true);
            await Eventually.HoldsAsync(() => source.Requests.Count == requests, "the source was asked");
        }

        Assert.Equal(["ACME-MIB"], scene.Copies());

        source.Answer = FakeSource.Status(StatusCodes.Status404NotFound);
        scene.Announce(AcmeOffer(Acme()), source, withdrawn: true);
        await Eventually.HoldsAsync(() => scene.Copies() is [], "the copy was dropped");
        Assert.True((await scene.LookUpAsync(AcmeLoadOid)).Partial);
    }

    [Fact]
    public async Task A_withdrawn_copy_is_kept_while_its_source_is_unreachable()
    {
        await using var scene = await StartAsync();
        var source = await FetchAcmeAsync(scene);
        await scene.StopAsync(source);

        scene.Announce(AcmeOffer(Acme()), source, withdrawn: true);

        await Eventually.HoldsAsync(() => scene.Server.Log.Lines.Any(line => line.Contains($"{source.Url} cannot be reached")), "the source was tried");
        Assert.Equal("acmeLoad", (await scene.LookUpAsync(AcmeLoadOid)).Name);
    }

    [Fact]
    public async Task A_copy_stays_if_its_source_knows_nothing_of_a_restriction()
    {
        await using var scene = await StartAsync();
        var source = await FetchAcmeAsync(scene);

        scene.Announce(AcmeOffer(Acme()) with { Restricted = true }, source);

        await Eventually.HoldsAsync(() => source.Requests.Count == 2, "the source was asked");
        Assert.Equal(["ACME-MIB"], scene.Copies());
    }

    [Fact]
    public async Task A_copy_goes_once_its_source_confirms_a_restriction()
    {
        await using var scene = await StartAsync();
        var source = await FetchAcmeAsync(scene);
        source.Answer = context =>
        {
            context.Response.Headers["MibLookup-Restricted"] = "true";
            return Task.CompletedTask;
        };

        scene.Announce(AcmeOffer(Acme()) with { Restricted = true }, source);

        await scene.Server.GetProblemAsync("/modules/ACME-MIB/source", HttpStatusCode.TemporaryRedirect);
        await scene.Server.GetProblemAsync("/asn1/ACME-MIB?remote=never", HttpStatusCode.NotFound);
        await Eventually.HoldsAsync(() => scene.Copies() is [], "the copy was dropped");
    }

    [Fact]
    public async Task An_import_that_is_announced_late_completes_the_copy()
    {
        await using var scene = await StartAsync();
        scene.Announce(await scene.AddSourceAsync([Below("WIDGET-MIB", "widget", "acmeMIB", "ACME-MIB")]));
        await scene.Server.GetJsonAsync<MibModule>("/modules/WIDGET-MIB");

        scene.Announce(await scene.AddSourceAsync([Acme()]));

        await Eventually.HoldsAsync(async () => (await scene.LookUpAsync("1.3.6.1.4.1.9001.5.1.0&remote=never")).Name == "widgetValue", "the copy was completed");
    }

    [Fact]
    public async Task A_mirror_fetches_in_batches_all_that_is_neither_restricted_nor_private()
    {
        await using var scene = await StartAsync(settings => settings with { Federation = settings.Federation with { Mirror = true, Private = ["LAB-*"] } });
        var names = Enumerable.Range(100, 130).Select(number => $"M{number}-MIB").ToArray();
        var source = await scene.AddSourceAsync(
            [Acme(), SampleMib.Module("LAB-MIB", "lab", 9005), .. names.Select((name, index) => SampleMib.Module(name, $"m{index}", 10_000 + (uint)index))]);

        scene.Announce(source, ["ACME-MIB"], restricted: true);
        scene.Announce(source, ["LAB-MIB", .. names]);

        await Eventually.HoldsAsync(() => scene.Server.Log.Lines.Count(line => line.Contains("Fetched M")) == 2, "two batches were stored");
        Assert.Equal(names, scene.Copies());
        Assert.All(names, name => Assert.Equal(1, source.Store.Usage.DownloadsOf(name)));
    }

    private static async Task<FakeSource> FetchAcmeAsync(Scene scene)
    {
        var source = await scene.AddFakeAsync(FakeSource.Text(Acme()));
        scene.Announce(AcmeOffer(Acme()), source);
        Assert.Equal(Origin.Fetched, (await scene.LookUpAsync(AcmeLoadOid)).Origin);
        return source;
    }
}
