using System.Net;
using System.Text;
using MibLookup.Client.Tests.Support;
using MibLookup.Model;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Client.Tests;

public sealed class CallTests(RealServer server) : ClientTest
{
    [Fact]
    public async Task A_client_from_dependency_injection_answers_and_names_its_server()
    {
        using var services = new ServiceCollection().AddMibLookup(options =>
        {
            options.Servers.Add(server.Url);
            options.CacheDirectory = null;
        }).BuildServiceProvider();

        var reply = await services.GetRequiredService<MibLookupClient>().LookupAsync(OperStatus7);

        Assert.Equal((false, server.Url, "IF-MIB::ifOperStatus"), (reply.FromCache, reply.Server, reply.Value.Matches[0].QualifiedName));
        Assert.Equal([new IndexValue("ifIndex", "7")], reply.Value.Matches[0].Index!);
    }

    [Fact]
    public async Task Each_kind_of_failure_has_its_own_exception()
    {
        using var client = Client(server.Url);
        using var offline = Client();

        Assert.Contains("ifDescr", (await Assert.ThrowsAsync<MibNotFoundException>(() => client.LookupAsync("ifDescrr"))).Suggestions);
        Assert.Equal(HttpStatusCode.BadRequest, (await Assert.ThrowsAsync<MibRequestException>(() => client.LookupAsync("1..3"))).StatusCode);
        await Assert.ThrowsAsync<MibRequestException>(() => client.GetModuleAsync(".."));
        await Assert.ThrowsAsync<MibRequestException>(() => offline.LookupAsync("1..3"));
        await Assert.ThrowsAsync<MibUnavailableException>(() => offline.LookupAsync("ifDescr"));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => client.LookupAsync("ifDescr", cancellationToken: new CancellationToken(canceled: true)));
    }

    [Fact]
    public async Task A_module_is_linted_uploaded_found_and_removed()
    {
        using var client = Client(server.Url);
        var text = Encoding.UTF8.GetBytes(SampleMib.Module("PASSING-MIB", "passing", 9100, SampleMib.Object("passingFancy", "passingMIB 1", description: "Counts zeppelins.")));
        using var file = new MemoryStream(text);

        Assert.Equal(1, (await client.LintAsync(new MemoryStream(text))).Value.Modules);
        Assert.Equal("PASSING-MIB", Assert.Single((await client.UploadAsync(file, "passing.mib")).Modules).Name);
        Assert.True(file.CanRead);
        Assert.Equal("passingFancy", (await client.SearchAsync("zeppelins")).Value.Results[0].Name);
        Assert.Equal(text, Encoding.UTF8.GetBytes((await client.GetSourceAsync("PASSING-MIB")).Value));
        await client.LookupAsync("passingFancy");

        await client.RemoveAsync("PASSING-MIB");

        await Assert.ThrowsAsync<MibNotFoundException>(() => client.LookupAsync("passingFancy"));
        Assert.Empty(client.Cache.List());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_long_text_is_annotated_as_the_server_would_and_its_values_stay_here(bool asUtf16)
    {
        var text = string.Concat(Enumerable.Range(1, 2500).Select(row => $".1.3.6.1.2.1.2.2.1.8.{row} = INTEGER: 2\n")) + $"""
            .1.3.6.1.2.1.1.4.0 = STRING: "confidential"
            .1.3.6.1.2.1.4.20.1.1.10.0.0.1 = IpAddress: 10.0.0.1
            RFC1213-MIB::ifAdminStatus.1 = INTEGER: 1
            .iso.org.dod.internet.mgmt.mib-2.tcp.tcpRtoAlgorithm.0 = INTEGER: 4
            .1.3.6.1.4.1.77777.1.0 = INTEGER: 1
            .{RealServer.AcmeHeat}.0 = INTEGER: 2
            """;
        await using var front = await StandIn.BeforeAsync(server);
        using var client = Client(front.Url);
        using var offline = Client();
        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept", "text/plain" } } };
        var expected = await (await http.PostAsync(new Uri(server.Url, "translate"), new StringContent(text))).Content.ReadAsStringAsync();

        Assert.EndsWith("ACME-MIB::acmeHeat.0 = INTEGER: hot(2)", expected);
        Assert.Equal(expected, await AnnotateAsync(client, text, asUtf16 ? Encoding.Unicode : null));
        Assert.Equal(expected, await AnnotateAsync(offline, text));
        Assert.DoesNotContain(front.Exchanges, exchange => exchange.Body.Contains("confidential"));
    }

    [Fact]
    public async Task An_older_module_in_the_cache_does_not_hide_the_latest_from_a_text()
    {
        using var client = Client(server.Url);
        await client.GetModuleAsync("RFC1213-MIB");

        Assert.StartsWith("IF-MIB::ifOperStatus.7", await AnnotateAsync(client, $".{OperStatus7} = INTEGER: 1\n"));
    }
}
