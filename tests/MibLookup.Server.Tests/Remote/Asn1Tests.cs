using System.Net;
using System.Text;
using MibLookup.Server.Tests.Support;
using static MibLookup.Server.Tests.Remote.Scene;

namespace MibLookup.Server.Tests.Remote;

public sealed class Asn1Tests
{
    [Fact]
    public async Task A_module_is_served_as_utf8_by_its_exact_name()
    {
        await using var server = await RunningServer.StartAsync();
        Import(server, Acme("Größe"));

        foreach (var path in new[] { "/asn1/ACME-MIB", "/asn1//ACME-MIB" })
        {
            using var response = await server.Http.GetAsync(path);
            Assert.Equal(Encoding.UTF8.GetBytes(Acme("Größe")), await response.Content.ReadAsByteArrayAsync());
            Assert.Equal("text/plain; charset=utf-8", response.Content.Headers.ContentType!.ToString());
            Assert.NotNull(response.Content.Headers.LastModified);
        }

        Assert.Contains("SNMPv2-SMI DEFINITIONS", await server.Http.GetStringAsync("/asn1/SNMPv2-SMI"));
        foreach (var name in new[] { "ACME", "acme-mib", "ACME-MIB.txt", "ACME-MIB-MIB", "ACME-MIB/more", "" })
        {
            Assert.Null((await server.GetProblemAsync($"/asn1/{name}", HttpStatusCode.NotFound)).Suggestions);
        }
    }

    [Fact]
    public async Task Other_spellings_of_an_announced_module_reach_no_source()
    {
        await using var scene = await StartAsync();
        var source = await scene.AddFakeAsync(FakeSource.Text(Acme()));
        scene.Announce(AcmeOffer(Acme()), source);

        foreach (var name in new[] { "ACME", "acme-mib", "ACME-MIB.my" })
        {
            await scene.Server.GetProblemAsync($"/asn1/{name}", HttpStatusCode.NotFound);
        }

        Assert.Empty(source.Requests);
    }

    [Fact]
    public async Task Only_a_get_that_sends_the_text_counts_as_a_download()
    {
        await using var server = await RunningServer.StartAsync();

        using var first = await server.Http.GetAsync("/asn1/IF-MIB");
        await server.Http.GetStringAsync("/modules/if-mib/source");
        await server.Http.GetStringAsync("/modules/IF-MIB");
        using var head = await server.Http.SendAsync(new HttpRequestMessage(HttpMethod.Head, "/asn1/IF-MIB"));
        using var again = await server.Http.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/asn1/IF-MIB") { Headers = { IfModifiedSince = first.Content.Headers.LastModified } });

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.NotModified), (head.StatusCode, again.StatusCode));
        Assert.Equal(2, server.Store.Usage.DownloadsOf("IF-MIB"));
    }

    [Fact]
    public async Task Misses_are_counted_by_name_module_and_subtree()
    {
        await using var server = await RunningServer.StartAsync();

        foreach (var path in new[] { "/lookup?object=nowhere", "/oid/1.3.6.1.4.1.9001.1", "/oid/1.3.6.1.4.1.9001.2.0", "/modules/NO-MIB", "/asn1/NO-MIB", "/asn1/NO-MIB.txt", "/lookup?object=ifDescr" })
        {
            using var response = await server.Http.GetAsync(path);
        }

        Assert.Equal([("1.3.6.1.4.1.9001", 2), ("NO-MIB", 2), ("nowhere", 1)], server.Store.Usage.MostMissed(10).Select(miss => (miss.Name, (int)miss.Count)));
    }
}
