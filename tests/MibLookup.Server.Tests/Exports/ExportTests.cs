using System.Net;
using System.Text.Json.Nodes;
using MibLookup.Server.Tests.Remote;
using MibLookup.Server.Tests.Support;
using Microsoft.VisualBasic.FileIO;

namespace MibLookup.Server.Tests.Exports;

public sealed class ExportTests
{
    [Fact]
    public async Task Datadog_gets_the_traps_with_their_variables_from_any_module()
    {
        await using var server = await RunningServer.StartAsync();
        var body = SampleMib.Object("acmeFlags", "acmeMIB 1", "BITS { hot(0), wet(3) }", "Größe \\ <b>")
            + "acmeAlarm NOTIFICATION-TYPE OBJECTS { acmeFlags, ifAdminStatus, lost } STATUS current DESCRIPTION \"Alarm.\" ::= { acmeMIB 0 1 }";
        Scene.Import(server, SampleMib.Module("ACME-MIB", "acme", 9001, body, imports: "ifAdminStatus FROM IF-MIB lost FROM LOST-MIB"));

        var file = JsonNode.Parse(await server.Http.GetStringAsync("/modules/ACME-MIB/export?for=datadog"))!;

        Assert.Equal("""{"1.3.6.1.4.1.9001.0.1":{"name":"acmeAlarm","mib":"ACME-MIB","descr":"Alarm."}}""", file["traps"]!.ToJsonString());
        Assert.Equal(2, file["vars"]!.AsObject().Count);
        Assert.Equal("""{"1":"up","2":"down","3":"testing"}""", file["vars"]!["1.3.6.1.2.1.2.2.1.7"]!["enum"]!.ToJsonString());
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""{"name":"acmeFlags","descr":"Größe \\ <b>","bits":{"0":"hot","3":"wet"}}"""), file["vars"]!["1.3.6.1.4.1.9001.1"]));
    }

    [Fact]
    public async Task Logstash_gets_names_and_oids_that_yaml_reads_as_text()
    {
        await using var server = await RunningServer.StartAsync();
        Scene.Import(server, Scene.Acme(more: "off OBJECT IDENTIFIER ::= { acmeMIB 2 }\n1e3 OBJECT IDENTIFIER ::= { acmeMIB 3 }\nshort OBJECT IDENTIFIER ::= { 2 10 }"));

        Assert.Equal(
            """
            acmeMIB: 1.3.6.1.4.1.9001
            acmeLoad: 1.3.6.1.4.1.9001.1
            "off": 1.3.6.1.4.1.9001.2
            "1e3": 1.3.6.1.4.1.9001.3
            short: "2.10"

            """,
            await server.Http.GetStringAsync("/modules/ACME-MIB/export?for=logstash"));
        Assert.Equal("{}\n", await server.Http.GetStringAsync("/modules/SNMPv2-TC/export?for=logstash"));
    }

    [Fact]
    public async Task A_cell_that_a_spreadsheet_would_run_stays_text()
    {
        await using var server = await RunningServer.StartAsync();
        string[] descriptions = ["=1+1", "+1", "-1, or so", "@SUM(A1)", "Two\nlines; a = b"];
        Scene.Import(server, SampleMib.Module(
            "ACME-MIB", "acme", 9001, string.Concat(descriptions.Select((text, index) => SampleMib.Object($"acme{index}", $"acmeMIB {index}", description: text)))));

        using var csv = new TextFieldParser(await server.Http.GetStreamAsync("/modules/ACME-MIB/export?for=csv")) { Delimiters = [","] };
        List<string[]> rows = [];
        while (csv.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        Assert.Equal(["description", "A test module.", "'=1+1", "'+1", "'-1, or so", "'@SUM(A1)", "Two\nlines; a = b"], rows.Select(row => row[12]));
        Assert.Equal(["ACME-MIB", "acme0", "scalar", "1.3.6.1.4.1.9001.0", "Integer32"], rows[2][..5]);
    }

    [Theory]
    [InlineData("datadog", "application/json", "IF-MIB.json")]
    [InlineData("logstash", "application/yaml", "IF-MIB.yaml")]
    [InlineData("csv", "text/csv", "IF-MIB.csv")]
    public async Task The_file_is_named_after_the_module_and_not_after_the_request(string target, string mediaType, string fileName)
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.Http.GetAsync($"/modules/if-mib/export?for={target}");

        Assert.Equal((mediaType, fileName), (response.MediaType(), response.Content.Headers.ContentDisposition!.FileName));
    }

    [Fact]
    public async Task A_wrong_request_is_told_what_would_do()
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains("datadog, logstash or csv", (await server.GetProblemAsync("/modules/IF-MIB/export", HttpStatusCode.BadRequest)).Detail);
        Assert.Contains("datadog, logstash or csv", (await server.GetProblemAsync("/modules/IF-MIB/export?for=excel", HttpStatusCode.BadRequest)).Detail);
        Assert.Contains("IF-MIB", (await server.GetProblemAsync("/modules/IF-MIBB/export?for=csv", HttpStatusCode.NotFound)).Suggestions!);
    }
}
