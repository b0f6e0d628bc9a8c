using MibLookup.Client.Servers;
using MibLookup.Client.Tests.Support;
using MibLookup.Model;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Client.Tests;

public sealed class FailoverTests(RealServer server) : ClientTest
{
    [Theory]
    [InlineData(503, "")]
    [InlineData(429, "")]
    [InlineData(404, "<html>Another web server</html>")]
    [InlineData(200, "<html>Please log in</html>")]
    [InlineData(200, "{}")]
    [InlineData(200, """{"results": [null]}""")]
    public async Task The_next_server_answers_for_a_broken_one_and_does_not_get_the_token(int status, string body)
    {
        await using var broken = await StandIn.AnsweringAsync(status, body);
        await using var spare = await StandIn.BeforeAsync(server);
        using var client = Client(broken.Url, spare.Url);

        var reply = await client.TranslateAsync([new Varbind(OperStatus7)]);

        Assert.Equal((spare.Url, "ifOperStatus"), (reply.Server, reply.Value.Results[0].Name));
        Assert.Equal($"Bearer {RealServer.Token}", broken.Exchanges.First().Authorization);
        Assert.All(spare.Exchanges, exchange => Assert.Empty(exchange.Authorization));
    }

    [Theory]
    [InlineData("br")]
    [InlineData("gzip")]
    public async Task The_next_server_answers_for_one_whose_answer_cannot_be_unpacked(string encoding)
    {
        await using var broken = await StandIn.StartAsync(context =>
        {
            context.Response.Headers.ContentEncoding = encoding;
            return context.Response.Body.WriteAsync(Enumerable.Repeat(byte.MaxValue, 20).ToArray()).AsTask();
        });
        using var client = Client(broken.Url, server.Url);

        Assert.Equal(server.Url, (await client.LookupAsync(OperStatus7)).Server);
    }

    [Fact]
    public async Task A_silent_server_is_left_alone_for_a_while_by_every_client_of_the_cache()
    {
        var isSilent = true;
        await using var first = await StandIn.StartAsync(context => isSilent ? Task.Delay(Timeout.Infinite, context.RequestAborted) : StandIn.ForwardAsync(context, server));
        var hasty = Options(first.Url);
        hasty.Timeout = TimeSpan.FromMilliseconds(100);
        using var waiter = new MibLookupClient(hasty);
        await Assert.ThrowsAsync<MibUnavailableException>(() => waiter.LookupAsync("acmeHeat"));
        isSilent = false;
        using var client = Client(first.Url, server.Url);

        Assert.Equal(server.Url, (await client.LookupAsync("acmeHeat")).Server);
        Clock.Advance(SlowServers.Rest);
        Assert.Equal(first.Url, (await client.LookupAsync("acmeHeat")).Server);
    }

    [Fact]
    public async Task A_resting_server_is_still_asked_when_nothing_else_has_the_answer()
    {
        new SlowServers(new(CacheFolder, warn: null), Clock).Failed(server.Url, TimeSpan.Zero, timedOut: true);
        using var client = Client(server.Url);

        Assert.False((await client.LookupAsync("acmeHeat")).FromCache);
        Assert.False((await client.LookupAsync("acmeHeat")).FromCache);
    }

    [Fact]
    public async Task A_referral_is_followed_without_the_token_and_its_module_is_cached()
    {
        await using var source = await StandIn.BeforeAsync(server);
        await using var first = await StandIn.ReferringAsync(request => new Uri(source.Url, request.Path + request.QueryString).ToString());
        using var client = Client(first.Url);

        var reply = await client.TranslateAsync([new Varbind(RealServer.AcmeHeat)]);

        Assert.Equal((source.Url, "acmeHeat"), (reply.Server, reply.Value.Results[0].Name));
        Assert.Equal(source.Url, Assert.Single(client.Cache.List()).Server);
        Assert.All(source.Exchanges, exchange => Assert.Empty(exchange.Authorization));
    }

    [Fact]
    public async Task A_write_goes_neither_to_a_referral_nor_to_the_next_server()
    {
        await using var other = await StandIn.AnsweringAsync(StatusCodes.Status204NoContent);
        await using var first = await StandIn.ReferringAsync(request => new Uri(other.Url, request.Path.Value).ToString());
        using var client = Client(first.Url, other.Url);

        await Assert.ThrowsAsync<MibUnavailableException>(() => client.RemoveAsync("ACME-MIB"));
        await Assert.ThrowsAsync<MibUnavailableException>(() => client.UploadAsync(new MemoryStream([1])));
        Assert.Empty(other.Exchanges);
    }

    [Fact]
    public async Task Referrals_in_a_circle_come_to_an_end()
    {
        await using var circle = await StandIn.ReferringAsync(request => request.Path + request.QueryString);
        using var client = Client(circle.Url);

        await Assert.ThrowsAsync<MibUnavailableException>(() => client.LookupAsync("ifDescr"));
        Assert.Equal(Referrals.MostInARow + 1, circle.Exchanges.Count);
    }

    [Fact]
    public async Task A_referral_to_a_file_is_not_followed()
    {
        var secret = Folder.Write("secret", "private");
        await using var hostile = await StandIn.ReferringAsync(_ => new Uri(secret).AbsoluteUri);
        using var client = Client(hostile.Url);

        Assert.Contains("does not follow", (await Assert.ThrowsAsync<MibUnavailableException>(() => client.GetSourceAsync("IF-MIB"))).Message);
    }

    [Theory]
    [InlineData("https://mibs.example.net/lookup", true)]
    [InlineData("http://10.0.0.5:8161/lookup", true)]
    [InlineData("ftp://mibs.example.net/lookup", false)]
    [InlineData("http://user:password@mibs.example.net/", false)]
    [InlineData("http://169.254.0.1/", false)]
    [InlineData("http://[::ffff:169.254.0.1]/", false)]
    [InlineData("http://[fe80::1]/", false)]
    public void Only_plain_web_urls_may_be_followed(string url, bool expected) => Assert.Equal(expected, Referrals.MayFollow(new Uri(url)));
}
