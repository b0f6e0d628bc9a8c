using System.Net;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Lookups;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Lookups;

public sealed class LookupRouteTests
{
    [Fact]
    public async Task A_new_server_explains_an_instance_OID_in_the_documented_JSON()
    {
        var server = await StarterServer.GetAsync();

        var answer = await server.GetJsonAsync<JsonElement>("/lookup?object=1.3.6.1.2.1.2.2.1.8.7");

        Assert.Equal("1.3.6.1.2.1.2.2.1.8.7", answer.GetProperty("query").GetString());
        var match = answer.GetProperty("matches")[0];
        string[] fields = ["module", "origin", "name", "kind", "oid", "status", "access", "suffix"];
        Assert.Equal(
            ["IF-MIB", "starter", "ifOperStatus", "column", "1.3.6.1.2.1.2.2.1.8", "current", "read-only", "7"],
            fields.Select(field => match.GetProperty(field).GetString()));
        Assert.False(match.GetProperty("partial").GetBoolean());
        Assert.Equal("Enumeration", match.GetProperty("syntax").GetProperty("base").GetString());
        Assert.Equal("""{"name":"up","value":1}""", match.GetProperty("syntax").GetProperty("values")[0].GetRawText());
    }

    [Theory]
    [InlineData("", "IF-MIB RFC1213-MIB RFC1158-MIB")]
    [InlineData("&prefer=latest", "IF-MIB")]
    [InlineData("&prefer=standard", "RFC1213-MIB")]
    [InlineData("&module=RFC1158-MIB", "RFC1158-MIB")]
    public async Task Switches_narrow_the_three_definitions_of_ifTable(string switches, string modules)
    {
        var server = await StandardServer.GetAsync();

        foreach (var route in new[] { "/lookup?object=ifTable", "/?object=ifTable", "/oid/1.3.6.1.2.1.2.2?remote=never" })
        {
            var answer = await server.GetJsonAsync<LookupAnswer>(route + switches);

            Assert.Equal(modules.Split(' '), answer.Matches.Select(match => match.Module));
            Assert.All(answer.Matches, match => Assert.Equal(Origin.Local, match.Origin));
        }
    }

    [Theory]
    [InlineData("ifDescr", "ifDescr", null)]
    [InlineData("IFDESCR", "ifDescr", null)]
    [InlineData("IF-MIB::ifDescr.7", "ifDescr", "7")]
    [InlineData(" .1.3.6.1.2.1.2.2.1.2.7 ", "ifDescr", "7")]
    [InlineData("iso.3.6.1.2.1.1.1.0", "sysDescr", "0")]
    [InlineData("SNMPv2-SMI::enterprises.9.1", "enterprises", "9.1")]
    [InlineData(".iso.org.dod.internet.mgmt.mib-2.system", "system", null)]
    [InlineData("urn:oid:1.3.6.1", "internet", null)]
    public async Task Every_spelling_works_in_the_query_and_in_the_path(string spelling, string name, string? suffix)
    {
        var server = await StarterServer.GetAsync();

        foreach (var route in new[] { "/lookup?object=", "/oid/" })
        {
            var match = (await server.GetJsonAsync<LookupAnswer>(route + Uri.EscapeDataString(spelling))).Matches[0];

            Assert.Equal((name, suffix), (match.Name, match.Suffix?.ToString()));
        }
    }

    [Fact]
    public async Task An_OID_whose_module_is_missing_is_a_partial_match_and_no_error()
    {
        var server = await StarterServer.GetAsync();

        var match = (await server.GetJsonAsync<JsonElement>("/oid/1.3.6.1.4.1.32473.1.2")).GetProperty("matches")[0];

        Assert.Equal("32473.1.2", match.GetProperty("suffix").GetString());
        Assert.True(match.GetProperty("partial").GetBoolean());
    }

    [Theory]
    [InlineData("/lookup?module=IF-MIB")]
    [InlineData("/?module=IF-MIB&object=")]
    public async Task A_module_alone_gives_the_module(string path)
    {
        var server = await StarterServer.GetAsync();

        Assert.Equal(await server.Http.GetStringAsync("/modules/IF-MIB"), await server.Http.GetStringAsync(path));
    }

    [Theory]
    [InlineData("/lookup?object=1.3..6", "empty arc")]
    [InlineData("/lookup?object=1.3.6.4294967296", "32 bits")]
    [InlineData("/oid/1.3.6.4294967296", "32 bits")]
    [InlineData("/oid/banana", "not a numeric OID")]
    [InlineData("/lookup", "object=")]
    [InlineData("/lookup?object=", "object=")]
    public async Task A_malformed_query_is_a_400_that_says_why(string path, string reason)
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains(reason, (await server.GetProblemAsync(path, HttpStatusCode.BadRequest)).Detail);
    }

    [Theory]
    [InlineData("/lookup?object=ifDescrr", "ifDescr")]
    [InlineData("/lookup?module=IF-MIBB", "IF-MIB")]
    public async Task An_unknown_name_is_a_404_with_near_names(string path, string near)
    {
        var server = await StarterServer.GetAsync();

        var problem = await server.GetProblemAsync(path, HttpStatusCode.NotFound);

        Assert.Contains(problem.Suggestions!, suggestion => suggestion.EndsWith(near, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_root_tells_a_program_what_the_server_holds_and_where_to_start()
    {
        var server = await StarterServer.GetAsync();

        var summary = await server.GetJsonAsync<ServerSummary>("/");

        Assert.Equal((await server.GetJsonAsync<ModulePage>("/modules")).Modules.Count, summary.Modules);
        Assert.NotEmpty((await server.GetJsonAsync<LookupAnswer>(summary.Example)).Matches);
        Assert.True((await server.GetJsonAsync<JsonElement>(summary.OpenApi)).TryGetProperty("paths", out _));
    }
}
