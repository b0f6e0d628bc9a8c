using System.IO.Compression;
using System.Net;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;
using static MibLookup.Server.Tests.Remote.Scene;

namespace MibLookup.Server.Tests.Remote;

public sealed class BadSourceTests
{
    private const int ModuleBytes = 200_000;

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(100);
    private static readonly string Oversized = Acme(new string('x', ModuleBytes));

    [Fact]
    public Task A_module_that_does_not_match_its_digest_changes_nothing() =>
        AssertRefusedAsync(Acme(), FakeSource.Text(Acme("Tampered.")), "does not match its digest");

    [Fact]
    public Task Another_module_than_the_announced_one_changes_nothing()
    {
        var text = SampleMib.Module("IF-MIB", "if", 9001);
        return AssertRefusedAsync(text, FakeSource.Text(text), "is not that module");
    }

    [Fact]
    public Task A_redirect_is_not_followed() => AssertRefusedAsync(
        Acme(), context => context.Request.Path == "/moved" ? context.Response.WriteAsync(Acme()) : Redirect(context), "answered 302");

    [Fact]
    public Task A_source_that_never_stops_sending_is_cut_off() => AssertRefusedAsync(
        Acme(),
        async context =>
        {
            while (!context.RequestAborted.IsCancellationRequested)
            {
                await context.Response.WriteAsync(Oversized, context.RequestAborted);
            }
        },
        "Limits.ModuleBytes");

    [Fact]
    public Task The_size_limit_is_on_the_unpacked_text() => AssertRefusedAsync(
        Oversized,
        async context =>
        {
            context.Response.Headers.ContentEncoding = "gzip";
            await using var packer = new GZipStream(context.Response.Body, CompressionLevel.Optimal);
            await packer.WriteAsync(Encoding.UTF8.GetBytes(Oversized));
        },
        "Limits.ModuleBytes");

    [Fact]
    public Task A_source_that_breaks_off_is_left_alone() => AssertRefusedAsync(
        Acme(),
        context =>
        {
            context.Response.ContentLength = 10_000;
            return context.Response.WriteAsync(Acme());
        },
        "cannot be reached");

    [Fact]
    public async Task A_source_that_hangs_holds_up_only_the_request_that_needs_it()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddFakeAsync(FakeSource.Hang);
        scene.Announce(AcmeOffer(Acme()), source);
        scene.Announce(await scene.AddSourceAsync([SampleMib.Module("OTHER-MIB", "other", 9003)]));

        var waiting = scene.LookUpAsync(AcmeLoadOid);
        await Eventually.HoldsAsync(() => source.Requests.Count > 0, "the download began");

        Assert.Equal("sysDescr", (await scene.LookUpAsync("1.3.6.1.2.1.1.1.0")).Name);
        Assert.Equal("otherMIB", (await scene.LookUpAsync("1.3.6.1.4.1.9003")).Name);
        Assert.False(waiting.IsCompleted);
        await scene.StopAsync(source);
        Assert.True((await waiting).Partial);
    }

    [Fact]
    public async Task A_request_runs_out_of_patience_and_the_download_goes_on()
    {
        await using var scene = await StartAsync(limits: Patient with { Patience = Moment });
        TaskCompletionSource release = new();
        var source = await scene.AddFakeAsync(async context =>
        {
            await release.Task;
            await context.Response.WriteAsync(Acme());
        });
        scene.Announce(AcmeOffer(Acme()), source);

        Assert.True((await scene.LookUpAsync(AcmeLoadOid)).Partial);
        Assert.Contains(source.Url, (await scene.Server.GetProblemAsync("/modules/ACME-MIB", HttpStatusCode.NotFound)).Detail);
        release.SetResult();

        await Eventually.HoldsAsync(() => scene.Copies() is ["ACME-MIB"], "the module was stored");
        Assert.Single(source.Requests);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_source_that_hangs_is_given_up(bool inTheBody)
    {
        await using var scene = await StartAsync(limits: inTheBody ? Patient with { DownloadTime = Moment } : Patient with { ReplyTime = Moment });
        var source = await scene.AddFakeAsync(async context =>
        {
            await (inTheBody ? context.Response.WriteAsync("ACME-MIB") : Task.CompletedTask);
            await FakeSource.Hang(context);
        });
        scene.Announce(AcmeOffer(Acme()), source);

        Assert.True((await scene.LookUpAsync(AcmeLoadOid)).Partial);
        Assert.Contains(scene.Server.Log.Lines, line => line.Contains(source.Url) && line.Contains("did not answer in time"));
        Assert.Empty(scene.Copies());
    }

    [Fact]
    public async Task A_rival_is_tried_beside_a_source_that_hangs()
    {
        await using var scene = await StartAsync(limits: Patient with { HeadStart = Moment });
        scene.Announce(AcmeOffer(Acme()), await scene.AddFakeAsync(FakeSource.Hang));
        scene.Announce(AcmeOffer(Acme()), await scene.AddFakeAsync(FakeSource.Text(Acme())), hops: 1);

        Assert.Equal("acmeLoad", (await scene.LookUpAsync(AcmeLoadOid)).Name);
    }

    [Fact]
    public async Task A_name_is_found_although_one_source_hangs()
    {
        await using var scene = await StartAsync(limits: Patient with { PollTime = Moment });
        scene.Announce(new ModuleOffer("SLOW-MIB", null, null, null, []), await scene.AddFakeAsync(FakeSource.Hang));
        scene.Announce(await scene.AddSourceAsync([Acme()]));

        // An answer that misses the first request's poll serves the next.
        await Eventually.HoldsAsync(async () => (await scene.Server.Http.GetAsync("/lookup?object=acmeLoad")).IsSuccessStatusCode, "the name was found");

        Assert.Equal(["ACME-MIB"], scene.Copies());
    }

    [Fact]
    public async Task A_former_friends_word_does_not_lead_to_a_private_address()
    {
        await using var scene = await StartAsync();
        var (source, formerFriend) = (await scene.AddFakeAsync(FakeSource.Text(Acme())), await scene.AddFakeAsync());
        scene.Server.Store.Directory.Apply([scene.Entry(AcmeOffer(Acme()), source.Url) with { Via = formerFriend.Url }], []);

        Assert.True((await scene.LookUpAsync(AcmeLoadOid)).Partial);
        Assert.Empty(source.Requests);
        Assert.Contains(scene.Server.Log.Lines, line => line.Contains("may not lead this server to 127.0.0.1"));
    }

    private static Task Redirect(HttpContext context)
    {
        context.Response.Redirect("/moved");
        return Task.CompletedTask;
    }

    private static async Task AssertRefusedAsync(string announced, RequestDelegate answer, string logged)
    {
        await using var scene = await StartAsync(settings => settings with { Limits = new() { Compiler = new() { ModuleBytes = ModuleBytes } } });
        var source = await scene.AddFakeAsync(answer);
        scene.Announce(AcmeOffer(announced), source);
        var version = scene.Server.Store.Catalog.Version;

        Assert.True((await scene.LookUpAsync(AcmeLoadOid)).Partial);
        Assert.True((await scene.LookUpAsync(AcmeLoadOid)).Partial);

        Assert.Single(source.Requests);
        Assert.Equal(version, scene.Server.Store.Catalog.Version);
        Assert.Equal("ifDescr", (await scene.LookUpAsync("1.3.6.1.2.1.2.2.1.2.7")).Name);
        Assert.Contains(scene.Server.Log.Lines, line => line.StartsWith("Warning", StringComparison.Ordinal) && line.Contains(logged));
    }
}
