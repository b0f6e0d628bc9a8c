using System.Net;
using MibLookup.Server.Security;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Security;

public sealed class WriteAccessTests
{
    private const string Token = "the-token-that-nobody-may-see";

    // They take a body, and store nothing. Signing in and out is checked with the operator's page.
    private static readonly string[] OpenPosts = ["/lint", "/translate"];

    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1"));

    [Theory]
    [InlineData(Token, null)]
    [InlineData(Token, "Bearer")]
    [InlineData(Token, "Bearer wrong")]
    [InlineData(Token, $"Bearer {Token}-and-more")]
    [InlineData(Token, $"Basic {Token}")]
    [InlineData(Token, Token)]
    [InlineData(null, null)]
    [InlineData(null, "Bearer")]
    [InlineData(null, "Bearer null")]
    [InlineData("", "Bearer ")]
    [InlineData("", "Bearer \u00a0")]
    public async Task No_route_writes_without_the_token(string? token, string? authorization)
    {
        using var folder = new TempFolder();
        await using var server = await RunningServer.StartAsync(settings => settings with { AdminToken = token, Mibs = [folder.Write("ACME-MIB", Acme)] });
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, RequestHeaderEncodingSelector = (_, _) => System.Text.Encoding.UTF8 });
        var (version, routes) = (server.Store.Catalog.Version, Routes.Of(server, "ACME-MIB", "acmeLevel", "1.3.6.1.4.1.99"));
        Assert.Contains((HttpMethod.Delete, "/modules/ACME-MIB"), routes);

        foreach (var (method, path) in routes)
        {
            var isRead = method == HttpMethod.Get || method == HttpMethod.Head;
            using var request = new HttpRequestMessage(method, new Uri(server.Url, path == "/operator/remove" ? path + "?module=ACME-MIB" : path));
            request.Content = isRead ? null : new StringContent(SampleMib.Module("OTHER-MIB", "other", 98));
            request.Headers.TryAddWithoutValidation("Authorization", authorization is null ? [] : [authorization]);
            using var response = await http.SendAsync(request);

            Assert.True((int)response.StatusCode < 500, $"{method} {path} gave {response.StatusCode}.");
            Assert.True(
                isRead || OpenPosts.Contains(path) || response.StatusCode is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden, $"{method} {path} gave {response.StatusCode}.");
        }

        Assert.Equal(version, server.Store.Catalog.Version);
    }

    [Fact]
    public async Task No_secret_is_in_any_answer_or_in_the_log_even_for_the_operator()
    {
        const string Password = "the-upstreams-password";
        await using var upstream = await Remote.FakeSource.StartAsync(Remote.FakeSource.Status(500));
        await using var pair = await PeeredServers.StartChainAsync(2, (_, settings) => settings with { Upstreams = [upstream.Url.Replace("//", $"//user:{Password}@") + "/@mib@"] });
        var server = pair[0];
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", PeeredServers.Token);

        List<string> seen = [];
        foreach (var (_, path) in Routes.Of(server, "NO-SUCH-MIB", "ifDescr", "1.3.6.1").Where(route => route.Method == HttpMethod.Get).OrderBy(route => route.Path == "/metrics"))
        {
            foreach (var accept in new[] { "application/json", "text/html" })
            {
                using var response = await server.GetAcceptingAsync(path, accept);
                seen.Add($"{response.Headers}{await response.Content.ReadAsStringAsync()}");
            }
        }

        Assert.NotEmpty(upstream.Requests);
        Assert.All([Password, PeeredServers.Token, PeeredServers.Secret(0, 1)], secret => Assert.DoesNotContain(seen.Concat(server.Log.Lines), text => text.Contains(secret)));
    }

    [Fact]
    public async Task A_client_that_guesses_is_stopped_but_one_that_repeats_an_old_token_is_not()
    {
        await using var server = await RunningServer.StartAsync(settings => settings with { AdminToken = Token, TrustedProxies = [IPNetwork.Parse("127.0.0.1/32")] });

        for (var attempt = 0; attempt < 2 * TokenGuesses.PerMinute; attempt++)
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await RemoveAsync("192.0.2.1", "an old token"));
        }

        var guesses = 0;
        while (await RemoveAsync("192.0.2.2", $"guess {guesses}") == HttpStatusCode.Unauthorized && guesses < 10 * TokenGuesses.PerMinute)
        {
            guesses++;
        }

        Assert.InRange(guesses, TokenGuesses.PerMinute - 1, 5 * TokenGuesses.PerMinute);
        Assert.Equal(HttpStatusCode.NotFound, await RemoveAsync("192.0.2.1", Token));
        Assert.Single(server.Log.Lines, line => line == "Warning: A wrong token came from 192.0.2.2.");
        Assert.DoesNotContain(server.Log.Lines, line => line.Contains("guess "));

        async Task<HttpStatusCode> RemoveAsync(string client, string token)
        {
            using var request = new HttpRequestMessage(HttpMethod.Delete, "/modules/NO-SUCH-MIB") { Headers = { { "X-Forwarded-For", client }, { "Authorization", $"Bearer {token}" } } };
            using var response = await server.Http.SendAsync(request);
            return response.StatusCode;
        }
    }
}
