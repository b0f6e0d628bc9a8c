using System.IO.Pipelines;
using System.Net;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Remote;
using MibLookup.Server.Tests.Support;
using MibLookup.Server.Throttling;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Throttling;

public sealed class ThrottlingTests
{
    private const string Token = "a-token-that-has-no-limits";
    private const string Greedy = "192.0.2.1", Modest = "192.0.2.2";

    [Theory]
    [InlineData("/lint", 10)]
    [InlineData("/translate", 20_000)]
    [InlineData("/modules/IF-MIB/diagram?format=mermaid", 0)]
    [InlineData("/modules/IF-MIB/bundle", 0)]
    [InlineData("/asn1/IF-MIB?repair=true", 0)]
    public async Task A_client_over_its_rate_is_refused_while_lookups_other_clients_and_the_operator_go_on(string path, int bodyLength)
    {
        await using var server = await StartAsync(new() { CostlyPerMinute = 1 });
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Greedy, path, bodyLength)).StatusCode);

        using var refused = await SendAsync(server, Greedy, path, bodyLength);
        await SendAsync(server, Greedy, path, bodyLength);

        Assert.Contains("Limits.CostlyPerMinute", (await refused.ReadProblemAsync(HttpStatusCode.TooManyRequests)).Detail);
        Assert.NotNull(refused.Headers.RetryAfter);
        Assert.Single(server.Log.Lines, line => line.Contains($"Refusing requests from {Greedy}"));
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Greedy, "/lookup?object=ifDescr")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Modest, path, bodyLength)).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Greedy, path, bodyLength, Token)).StatusCode);
    }

    [Fact]
    public async Task A_burst_of_ordinary_use_meets_no_limit()
    {
        await using var server = await StartAsync(new());

        await Parallel.ForAsync(0, 600, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (number, _) =>
        {
            using var response = await ((number % 6) switch
            {
                0 => SendAsync(server, Modest, "/lint", bodyLength: 100),
                1 => SendAsync(server, Modest, "/translate", bodyLength: 20_000),
                2 => SendAsync(server, Modest, "/modules/UDP-MIB/diagram?format=mermaid"),
                _ => SendAsync(server, Modest, "/translate", bodyLength: 100),
            });
            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        });
    }

    [Fact]
    public async Task Bodies_that_never_end_use_up_only_their_own_clients_places_and_free_them_when_they_break_off()
    {
        await using var server = await StartAsync(new() { CostlyAtOnce = 1 });
        using var hangUp = new CancellationTokenSource();
        List<Task<HttpResponseMessage>> stalled = [];
        await Eventually.HoldsAsync(
            async () =>
            {
                var body = new Pipe();
                await body.Writer.WriteAsync(new byte[16 * 1024]);
                stalled.Add(server.Http.SendAsync(new(HttpMethod.Post, "/lint") { Content = new StreamContent(body.Reader.AsStream()), Headers = { { "X-Forwarded-For", Greedy } } }, hangUp.Token));
                return (await SendAsync(server, Greedy, "/lint", bodyLength: 10)).StatusCode == HttpStatusCode.TooManyRequests;
            },
            "the client has too many requests open");

        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Modest, "/lint", bodyLength: 10)).StatusCode);

        await hangUp.CancelAsync();
        await Eventually.HoldsAsync(async () => (await SendAsync(server, Greedy, "/lint", bodyLength: 10)).IsSuccessStatusCode, "the places are free again");
        Assert.DoesNotContain(server.Log.Lines, line => line.StartsWith("Error", StringComparison.Ordinal));
    }

    [Fact]
    public async Task One_client_gets_half_of_the_turns_and_the_rest_wait_until_an_answer_has_gone_out()
    {
        await using var server = await StartAsync(new() { CostlyAtOnce = 2 });
        var work = server.Services.GetRequiredService<CostlyWork>();
        var first = new OpenResponse(Greedy);
        await work.TakeTurnAsync(first.Context);

        var second = work.TakeTurnAsync(new OpenResponse(Greedy).Context);
        var others = new OpenResponse(Modest);
        await work.TakeTurnAsync(others.Context);
        var third = work.TakeTurnAsync(new OpenResponse("192.0.2.3").Context);
        Assert.False(second.IsCompleted || third.IsCompleted);

        await others.EndAsync();
        await third;
        Assert.False(second.IsCompleted);
        await first.EndAsync();
        await second;
    }

    [Theory]
    [InlineData("/modules/LONG-MIB")]
    [InlineData("/modules/LONG-MIB/source")]
    [InlineData("/modules/LONG-MIB/export?for=csv")]
    public async Task A_client_that_leaves_a_large_answer_unread_gets_no_other_meanwhile(string path)
    {
        // Larger than a client's share, and than what the connection's buffers take.
        await using var server = await StartAsync(new() { UnsentBytes = 16 << 20 });
        using var folder = new TempFolder();
        server.Store.Import([folder.Write("LONG-MIB", SampleMib.Module("LONG-MIB", "long", 99, SampleMib.Object("longText", "longMIB 1", description: new string('x', 12 << 20))))]);
        using var unread = await server.Http.SendAsync(new(HttpMethod.Get, path) { Headers = { { "X-Forwarded-For", Greedy } } }, HttpCompletionOption.ResponseHeadersRead);

        using var refused = await SendAsync(server, Greedy, path);

        Assert.Contains("Limits.UnsentBytes", (await refused.ReadProblemAsync(HttpStatusCode.TooManyRequests)).Detail);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Modest, path)).StatusCode);
        await unread.Content.CopyToAsync(Stream.Null);
        await Eventually.HoldsAsync(async () => (await SendAsync(server, Greedy, path)).IsSuccessStatusCode, "the client has room again");
    }

    [Fact]
    public async Task A_client_that_sends_the_server_to_others_too_often_gets_only_what_is_here()
    {
        await using var upstream = await FakeSource.StartAsync();
        await using var server = await StartAsync(new() { CostlyPerMinute = 2 }, $"{upstream.Url}/@mib@");

        // A remembered miss is free.
        foreach (var name in new[] { "ONE-MIB", "ONE-MIB", "ONE-MIB", "TWO-MIB" })
        {
            Assert.Equal(HttpStatusCode.NotFound, (await SendAsync(server, Greedy, $"/asn1/{name}")).StatusCode);
        }

        Assert.Equal(HttpStatusCode.TooManyRequests, (await SendAsync(server, Greedy, "/asn1/THREE-MIB")).StatusCode);
        Assert.Equal(HttpStatusCode.TooManyRequests, (await SendAsync(server, Greedy, "/lookup?object=THREE-MIB::three")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Greedy, "/asn1/IF-MIB")).StatusCode);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(server, Greedy, "/oid/1.3.6.1.4.1.99.1")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await SendAsync(server, Modest, "/asn1/FOUR-MIB")).StatusCode);
        Assert.Equal(["/ONE-MIB", "/TWO-MIB", "/FOUR-MIB"], upstream.Requests);
    }

    [Theory]
    [InlineData("192.0.2.1", "192.0.2.1")]
    [InlineData("::ffff:192.0.2.1", "192.0.2.1")]
    [InlineData("2001:db8:1:2:aaaa::1", "2001:db8:1:2::/64")]
    [InlineData("::1", "::1")]
    public void A_client_is_an_IPv4_address_or_an_IPv6_network(string address, string client) => Assert.Equal(client, ClientAddress.Of(IPAddress.Parse(address)));

    private static Task<RunningServer> StartAsync(LimitSettings limits, params string[] upstreams) => RunningServer.StartAsync(
        settings => settings with { Limits = limits, AdminToken = Token, Upstreams = upstreams, TrustedProxies = [IPNetwork.Parse("127.0.0.1/32")] });

    private static Task<HttpResponseMessage> SendAsync(RunningServer server, string client, string path, int bodyLength = 0, string? token = null) =>
        server.Http.SendAsync(new(bodyLength == 0 ? HttpMethod.Get : HttpMethod.Post, path)
        {
            Content = bodyLength == 0 ? null : new StringContent("1.3.6.1".PadRight(bodyLength)),
            Headers = { { "X-Forwarded-For", client }, { "Authorization", token is null ? [] : [$"Bearer {token}"] } },
        });

    /// <summary>A request whose answer goes out only when the test says so.</summary>
    private sealed class OpenResponse : HttpResponseFeature
    {
        private readonly Stack<Func<Task>> atEnd = [];

        public OpenResponse(string client)
        {
            Context.Connection.RemoteIpAddress = IPAddress.Parse(client);
            Context.Features.Set<IHttpResponseFeature>(this);
        }

        public DefaultHttpContext Context { get; } = new();

        public override void OnCompleted(Func<object, Task> callback, object state) => atEnd.Push(() => callback(state));

        public Task EndAsync() => Task.WhenAll(atEnd.Select(end => end()));
    }
}
