using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Federation;

/// <summary>The test plays server 1, the friend of server 0, and signs as the protocol says without the product's help.</summary>
public sealed class InboxTests : IAsyncLifetime
{
    private const int Limit = 1_000_000;

    private readonly PeeredServers servers = new(3);

    private RunningServer Server => servers[0];

    private string Friend => servers.Url(1);

    public async ValueTask InitializeAsync() =>
        await servers.StartAsync(0, [1], settings => settings with { Limits = new() { FederationMessageBytes = Limit }, TrustedProxies = [IPNetwork.Parse("127.0.0.1/32")] });

    public ValueTask DisposeAsync() => servers.DisposeAsync();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_signed_message_is_stored_before_it_is_acknowledged(bool gzipped)
    {
        using var response = await PostAsync(gzipped ? Gzip(IKnow(Module("ACME-MIB"))) : IKnow(Module("ACME-MIB")));

        Assert.Equal(HttpStatusCode.NoContent, response.StatusCode);
        var entry = Assert.Single(await servers.SourcesAsync(0, "ACME-MIB"));
        Assert.Equal((Friend, Friend), (entry.Source, entry.Via));
    }

    [Fact]
    public async Task A_forged_message_is_refused_unparsed_and_leaves_the_friend_s_state_alone()
    {
        var body = IKnow(Module("ACME-MIB"));
        var stranger = servers.Url(2);
        await Server.WaitForStateAsync(FriendStatus.Unreachable);
        (byte[] Body, string? Sender, string? Signature)[] forgeries =
        [
            (body, null, null),
            (body, Friend, null),
            (body, Friend, "not hex"),
            (body, Friend, Sign(body, Friend, "a guess")),
            (body, Friend, Sign(IKnow(Module("OTHER-MIB")), Friend)),
            (body, Friend, Sign(body, stranger)),
            (body, stranger, Sign(body, stranger, "a guess")),
            (Gzip(body), Friend, Sign(body, Friend)),
            ("<not xml"u8.ToArray(), Friend, Sign(body, Friend)),
        ];

        foreach (var forgery in forgeries)
        {
            using var response = await PostAsync(new ByteArrayContent(forgery.Body), forgery.Sender, forgery.Signature);
            await response.ReadProblemAsync(HttpStatusCode.Unauthorized);
        }

        Assert.Equal(0, Server.Store.Directory.Version);
        Assert.True((await Server.GetJsonAsync<FriendList>("/friends")).Friends is [{ State: FriendStatus.Unreachable, LastReceived: null }]);
        Assert.Single(Server.Warnings("signature is wrong"));
    }

    [Fact]
    public async Task A_replayed_message_does_not_bring_a_withdrawn_module_back()
    {
        var announcement = IKnow(Module("ACME-MIB", minutesAgo: 10));
        await PostAsync(announcement);
        await PostAsync(IKnow(Module("ACME-MIB", minutesAgo: 5, "<withdrawn/>")));
        var version = Server.Store.Directory.Version;

        using var response = await PostAsync(announcement);

        Assert.Equal(HttpStatusCode.NoContent, response.StatusCode);
        Assert.Equal(version, Server.Store.Directory.Version);
        Assert.Empty(await servers.SourcesAsync(0, "ACME-MIB"));
    }

    [Theory]
    [InlineData("declared")]
    [InlineData("chunked")]
    [InlineData("gzipped")]
    public async Task An_oversized_message_is_refused_by_the_name_of_its_limit(string how)
    {
        var xml = IKnow(Module("ACME-MIB") + new string(' ', how == "gzipped" ? 20 * Limit : Limit));
        var body = how == "gzipped" ? Gzip(xml) : xml;
        Server.Http.DefaultRequestHeaders.TransferEncodingChunked = how == "chunked";
        Server.Http.DefaultRequestHeaders.ExpectContinue = true;

        using var response = await PostAsync(body);

        Assert.Contains("Limits.FederationMessageBytes", (await response.ReadProblemAsync(HttpStatusCode.RequestEntityTooLarge)).Detail);
        Assert.Equal(0, Server.Store.Directory.Version);
    }

    [Fact]
    public async Task A_malformed_message_is_refused_whole()
    {
        var sound = IKnow(Module("ACME-MIB"));
        byte[][] bodies =
        [
            [],
            sound[..^3],
            "<greetings/>"u8.ToArray(),
            [.. """<!DOCTYPE i_know [<!ENTITY name "ACME-MIB">]>"""u8, .. IKnow(Module("&name;"))],
            Gzip(sound)[..40],
            [0x1F, 0x8B, .. sound],
        ];

        foreach (var body in bodies)
        {
            using var response = await PostAsync(body);
            await response.ReadProblemAsync(HttpStatusCode.BadRequest);
        }

        Assert.Equal(0, Server.Store.Directory.Version);
    }

    [Fact]
    public async Task One_bad_module_is_skipped_and_logged_once_and_the_rest_is_used()
    {
        var body = IKnow("""<module name="BAD-MIB"/>""" + Module("ACME-MIB"));

        await PostAsync(body);
        await PostAsync(body);

        Assert.Equal(["ACME-MIB"], (await Server.GetJsonAsync<DirectoryPage>("/directory")).Entries.Select(entry => entry.Name));
        Assert.Single(Server.Warnings("BAD-MIB"));
    }

    [Fact]
    public async Task Large_bodies_that_stall_are_limited_in_number_and_hold_up_neither_lookups_nor_a_friend_that_has_proved_its_address()
    {
        using var first = await BeginLargeBodyAsync();
        using var second = await BeginLargeBodyAsync();
        var large = IKnow(new string(' ', Limit / 2));
        Server.Http.DefaultRequestHeaders.ExpectContinue = true;

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await PostAsync(large)).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await PostAsync(IKnow(Module("ACME-MIB")))).StatusCode);
        Assert.NotEmpty((await Server.GetJsonAsync<LookupAnswer>("/lookup?object=ifDescr&remote=never")).Matches);
        Assert.Equal(HttpStatusCode.NoContent, (await PostAsync(large)).StatusCode);

        Server.Http.DefaultRequestHeaders.Add("X-Forwarded-For", "192.0.2.2");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await PostAsync(large)).StatusCode);
        first.Close();
        await Eventually.HoldsAsync(async () => (await PostAsync(large)).StatusCode == HttpStatusCode.NoContent, "a place is free again");
        Assert.DoesNotContain(Server.Log.Lines, line => line.StartsWith("Error", StringComparison.Ordinal));
    }

    private static byte[] IKnow(string modules) => Encoding.UTF8.GetBytes($"""<i_know state_number="1" epoch="1">{modules}</i_know>""");

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static string Sign(byte[] body, string sender, string? secret = null) => Convert.ToHexString(
        HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret ?? PeeredServers.Secret(0, 1)), (byte[])[.. Encoding.UTF8.GetBytes(sender + "\n"), .. body]));

    private string Module(string name, int minutesAgo = 0, string more = "") => $"""
        <module name="{name}" id="1.3.6.1.4.1.99" last-updated="202401010000Z">
          <source>{Friend}</source><timestamp>{DateTime.UtcNow.AddMinutes(-minutesAgo):yyyyMMddHHmmss.fff}Z</timestamp>
          <TLnode name="acmeMIB" id="1.3.6.1.4.1.99"/><timeout>86400</timeout>{more}
        </module>
        """;

    private Task<HttpResponseMessage> PostAsync(byte[] body) => PostAsync(new ByteArrayContent(body), Friend, Sign(body, Friend));

    private async Task<HttpResponseMessage> PostAsync(HttpContent body, string? sender, string? signature)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/federation") { Content = body };
        request.Headers.Add("MibLookup-Sender", sender);
        request.Headers.Add("MibLookup-Signature", signature);
        return await Server.Http.SendAsync(request);
    }

    /// <summary>Sends the headers and part of a body. The 100 Continue shows that the server has begun to read it.</summary>
    private async Task<TcpClient> BeginLargeBodyAsync()
    {
        var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, Server.Url.Port);
        var stream = client.GetStream();
        await stream.WriteAsync(Encoding.ASCII.GetBytes(
            $"POST /federation HTTP/1.1\r\nHost: localhost\r\nContent-Length: {Limit}\r\nExpect: 100-continue\r\n"
            + $"MibLookup-Sender: {Friend}\r\nMibLookup-Signature: {new string('0', 64)}\r\n\r\n"));
        Assert.Contains("100", await new StreamReader(stream).ReadLineAsync());
        await stream.WriteAsync(new byte[Limit / 2]);
        return client;
    }
}
