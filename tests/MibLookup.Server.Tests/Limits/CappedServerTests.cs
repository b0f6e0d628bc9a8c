using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using MibLookup.Fuzz.Growth;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Limits;

public sealed class CappedServerTests(CappedServerTests.CappedServer server) : IClassFixture<CappedServerTests.CappedServer>
{
    private const HttpStatusCode TooLarge = HttpStatusCode.RequestEntityTooLarge;
    private const string Secret = "a secret that only this test knows";

    [Theory]
    [InlineData("/lint")]
    [InlineData("/translate")]
    public Task A_body_over_16_MiB_is_refused(string route) =>
        AssertRefusedAsync(Post(route, new byte[RequestCost.LargestBody + 1]), TooLarge, "Limits.RequestBytes");

    [Fact]
    public Task More_than_200_000_varbinds_are_refused() => AssertRefusedAsync(
        Post("/translate", Encoding.UTF8.GetBytes($$"""{"varbinds": [{{string.Join(',', Enumerable.Repeat("1.3", 200_001))}}]}""")), TooLarge, "Limits.Varbinds");

    [Theory]
    [InlineData("mib: dense definitions")]
    [InlineData("mib: empty modules")]
    [InlineData("walk: signs that need escapes")]
    public Task A_body_within_16_MiB_that_would_take_far_more_than_a_real_one_is_refused(string title) =>
        AssertRefusedAsync(RequestCost.RequestFor(Shapes.Titled(title), "application/json"), TooLarge, "Limits.RequestBytes");

    [Fact]
    public async Task A_module_of_16_MiB_of_objects_is_linted()
    {
        using var request = RequestCost.RequestFor(Shapes.Titled("mib: many objects"), "application/json");
        using var response = await server.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Fact]
    public Task A_page_of_over_1000_is_refused() =>
        AssertRefusedAsync(new HttpRequestMessage(HttpMethod.Get, "/modules?limit=1001"), HttpStatusCode.BadRequest, "Limits.PageSize");

    [Fact]
    public Task A_friend_s_message_that_unpacks_to_over_128_MiB_is_refused()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(new byte[(128 << 20) + 1]);
        }

        return AssertRefusedAsync(FromFriend(packed.ToArray()), TooLarge, "Limits.FederationMessageBytes");
    }

    [Fact]
    public Task A_friend_s_message_with_a_DTD_is_refused() => AssertRefusedAsync(
        FromFriend("""<!DOCTYPE i_know [<!ENTITY a "1"><!ENTITY b "&a;&a;">]><i_know state_number="&b;"/>"""u8.ToArray()), HttpStatusCode.BadRequest, "DTD");

    [Theory]
    [InlineData("message: many names")]
    [InlineData("message: many attributes")]
    public Task A_friend_s_message_with_endless_names_is_refused(string title) =>
        AssertRefusedAsync(FromFriend(Shapes.Titled(title).Make(1_000_000)), HttpStatusCode.BadRequest, "names");

    private static HttpRequestMessage Post(string route, byte[] body) =>
        new(HttpMethod.Post, route) { Content = new ByteArrayContent(body), Headers = { ExpectContinue = true } };

    private HttpRequestMessage FromFriend(byte[] body)
    {
        var request = Post("/federation", body);
        byte[] signed = [.. Encoding.UTF8.GetBytes(server.Friend + "\n"), .. body];
        request.Headers.Add("MibLookup-Sender", server.Friend);
        request.Headers.Add("MibLookup-Signature", Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), signed)));
        return request;
    }

    private async Task AssertRefusedAsync(HttpRequestMessage request, HttpStatusCode status, string limit)
    {
        using var response = await server.Http.SendAsync(request);

        Assert.Contains(limit, (await response.ReadProblemAsync(status)).Detail);
        Assert.Contains("IF-MIB", await server.Http.GetStringAsync("/lookup?object=ifDescr"));
    }

    /// <summary>The real program, with its default limits, one friend, and a heap of 512 MiB.</summary>
    public sealed class CappedServer : IAsyncLifetime
    {
        private readonly TempFolder folder = new();
        private Federation.StandInFriend friend = null!;
        private ServerProcess process = null!;

        // A body that is refused unread must not be sent, however long the refusal takes.
        public HttpClient Http { get; } = new(new SocketsHttpHandler { Expect100ContinueTimeout = Timeout.InfiniteTimeSpan }) { Timeout = TimeSpan.FromMinutes(5) };

        public string Friend => friend.Url;

        public async ValueTask InitializeAsync()
        {
            friend = await Federation.StandInFriend.StartAsync(status: 204);
            var settings = folder.Write("settings.json", $$"""
                { "PublicUrl": "{{Friend}}/capped", "Federation": { "Friends": [{ "Url": "{{Friend}}", "Secret": "{{Secret}}" }] } }
                """);
            process = ServerProcess.Start(folder, ["--urls", "http://127.0.0.1:0", "--config", settings], new() { ["DOTNET_GCHeapHardLimit"] = $"{512 << 20:X}" });
            Http.BaseAddress = await process.WaitForUrlAsync();
        }

        public async ValueTask DisposeAsync()
        {
            Http.Dispose();
            process.Dispose();
            await friend.DisposeAsync();
            folder.Dispose();
        }
    }
}
