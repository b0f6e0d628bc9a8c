using System.Net;
using MibLookup.Server.Security;
using MibLookup.Server.Tests.Pages;
using MibLookup.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace MibLookup.Server.Tests.Operator;

public class OperatorPageTests
{
    private const string Token = PeeredServers.Token;

    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1"));

    [Fact]
    public async Task Without_a_token_the_page_says_how_to_set_one_and_nobody_signs_in()
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains("MIBLOOKUP_ADMINTOKEN", (await server.PageAsync("/operator")).TextOf("main pre"));
        Assert.Equal(HttpStatusCode.Forbidden, (await SignInAsync(server, token: "")).StatusCode);
    }

    [Fact]
    public async Task Signing_in_gives_a_guarded_cookie_and_the_token_is_shown_nowhere()
    {
        await using var server = await StartAsync();

        using var refused = await SignInAsync(server, Token + "x");
        using var accepted = await SignInAsync(server);
        using var page = await server.BrowseAsync("/operator");

        Assert.Equal((HttpStatusCode.Forbidden, HttpStatusCode.SeeOther), (refused.StatusCode, accepted.StatusCode));
        Assert.False(refused.Headers.Contains("Set-Cookie"));
        var cookie = Assert.Single(accepted.Headers.GetValues("Set-Cookie"));
        Assert.Contains("samesite=strict; httponly", cookie);
        Assert.True(page.Headers.CacheControl?.NoStore);
        Assert.Contains("Sign out", await page.Content.ReadAsStringAsync());
        Assert.DoesNotContain(Token, cookie + await refused.Content.ReadAsStringAsync() + await page.Content.ReadAsStringAsync() + string.Concat(server.Log.Lines));
    }

    [Fact]
    public async Task A_session_ends_on_the_server_when_it_expires_or_signs_out()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var server = await RunningServer.StartAsync(settings => settings with { AdminToken = Token }, services => services.AddSingleton(new OperatorSessions(clock)));

        await SignInAsync(server);
        clock.Advance(OperatorSessions.Lifetime);
        Assert.NotNull((await server.PageAsync("/operator")).QuerySelector("input[name=token]"));

        var cookie = (await SignInAsync(server)).Headers.GetValues("Set-Cookie").Single().Split(';')[0];
        await SubmitAsync(server, "/operator/sign-out");
        server.Http.DefaultRequestHeaders.Add("Cookie", cookie);
        Assert.NotNull((await server.PageAsync("/operator")).QuerySelector("input[name=token]"));
    }

    [Fact]
    public async Task The_cookie_authorises_a_write_only_from_the_servers_own_pages()
    {
        await using var server = await StartAsync();
        await SignInAsync(server);

        async Task<HttpStatusCode> UploadAsync(string header, string value)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, "/modules") { Content = new StringContent(Acme), Headers = { { header, value } } };
            return (await server.Http.SendAsync(request)).StatusCode;
        }

        Assert.Equal(HttpStatusCode.Forbidden, await UploadAsync("Sec-Fetch-Site", "cross-site"));
        Assert.Equal(HttpStatusCode.Forbidden, await UploadAsync("Sec-Fetch-Site", "same-site"));
        Assert.Equal(HttpStatusCode.Forbidden, await UploadAsync("Origin", "http://127.0.0.1:1"));
        Assert.Equal(HttpStatusCode.Forbidden, await UploadAsync("Origin", "null"));
        Assert.Equal(HttpStatusCode.Forbidden, await UploadAsync("Accept", "text/html"));
        Assert.Null(server.Store.Catalog.FindSummary("ACME-MIB"));
        Assert.Equal(HttpStatusCode.OK, await UploadAsync("Sec-Fetch-Site", "same-origin"));
    }

    [Fact]
    public async Task A_module_is_uploaded_by_the_form_and_removed_only_once_that_is_confirmed()
    {
        await using var server = await StartAsync();
        await SignInAsync(server);

        await UploadAsync(server, Acme);
        var question = await server.PageAsync((await server.PageAsync("/modules/ACME-MIB")).LinkNamed("Remove…"));
        Assert.NotNull(server.Store.Catalog.FindSummary("ACME-MIB"));

        using var done = await SubmitAsync(server, question.QuerySelector("main form[method=post]")!.GetAttribute("action")!);
        Assert.Equal(HttpStatusCode.OK, done.StatusCode);
        Assert.Null(server.Store.Catalog.FindSummary("ACME-MIB"));
    }

    [Fact]
    public async Task The_page_ranks_downloads_and_misses_and_drops_a_miss_that_an_import_has_met()
    {
        await using var server = await StartAsync();
        await SignInAsync(server);
        foreach (var path in new[] { "/modules/IF-MIB/source", "/lookup?object=acmeLevel", "/oid/1.3.6.1.4.1.77.1", "/oid/1.3.6.1.4.1.77.2" })
        {
            await server.Http.GetAsync(path);
        }

        var before = await server.PageAsync("/operator");
        await UploadAsync(server, SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1") + SampleMib.Object("acmeLost", "gone 1"), imports: "gone FROM GONE-MIB"));
        var after = await server.PageAsync("/operator");

        Assert.Equal(["IF-MIB", "1"], before.Texts("#downloads td"));
        Assert.Equal(["1.3.6.1.4.1.77", "2", "acmeLevel", "1"], before.Texts("#misses td"));
        Assert.Equal(["1.3.6.1.4.1.77", "2"], after.Texts("#misses td"));
        Assert.Equal(["GONE-MIB", "1"], after.Texts("#missing td"));
    }

    [Fact]
    public async Task The_picture_shows_a_far_server_behind_the_friend_that_told_of_it()
    {
        using var folder = new TempFolder();
        var mib = folder.Write("ACME-MIB", Acme);
        await using var chain = await PeeredServers.StartChainAsync(3, (server, settings) => server == 2 ? settings with { Mibs = [mib] } : settings);
        await Eventually.HoldsAsync(() => chain[0].Store.Directory.Routes(DateTime.UtcNow).Count > 0, "the first server learnt of the last");
        await SignInAsync(chain[0]);

        var page = await chain[0].PageAsync("/operator");

        Assert.Equal(chain.Url(1), page.TextOf("#friends .name a"));
        Assert.Equal(chain.Url(2), page.TextOf("#routes g.source title"));
        Assert.Equal("1 module, 2 hops away", page.TextOf("#routes g.source .detail"));
        Assert.Equal(2, page.QuerySelectorAll("#routes path").Length);
    }

    private static Task<RunningServer> StartAsync() => RunningServer.StartAsync(settings => settings with { AdminToken = Token });

    private static Task<HttpResponseMessage> SignInAsync(RunningServer server, string token = Token) =>
        SubmitAsync(server, "/operator/sign-in", new FormUrlEncodedContent([new("token", token)]));

    private static async Task UploadAsync(RunningServer server, string text) =>
        (await SubmitAsync(server, "/modules", new MultipartFormDataContent { { new StringContent(text), "file", "acme.mib" } })).EnsureSuccessStatusCode();

    /// <summary>Sends a form as a browser does from one of the server's pages.</summary>
    private static async Task<HttpResponseMessage> SubmitAsync(RunningServer server, string action, HttpContent? form = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, action)
        {
            Content = form,
            Headers = { { "Accept", "text/html" }, { "Origin", server.Url.GetLeftPart(UriPartial.Authority) } },
        };
        return await server.Http.SendAsync(request);
    }
}
