using System.Net;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using MibLookup.Server.Tests.Pages;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Diagrams;

public sealed class DiagramEndpointTests
{
    private const string IfMib = "/modules/IF-MIB/diagram";

    [Theory]
    [InlineData("IF-MIB", "ifTable augment ifXTable")]
    [InlineData("IF-MIB", "ifTable expand ifRcvAddressTable")]
    [InlineData("IF-MIB", "ifTable dependency ifStackTable")]
    [InlineData("HOST-RESOURCES-MIB", "hrDeviceTable sparse hrProcessorTable")]
    [InlineData("HOST-RESOURCES-MIB", "hrDeviceTable sparse hrNetworkTable")]
    [InlineData("HOST-RESOURCES-MIB", "hrDeviceTable sparse hrPrinterTable")]
    [InlineData("HOST-RESOURCES-MIB", "hrDeviceTable sparse hrDiskStorageTable")]
    [InlineData("HOST-RESOURCES-MIB", "hrSWRunTable augment hrSWRunPerfTable")]
    [InlineData("ATM2-MIB", "ifTable expand atmIlmiNetworkPrefixTable")]
    [InlineData("IF-INVERTED-STACK-MIB", "ifStackTable reorder ifInvStackTable")]
    public async Task Standard_modules_have_their_well_known_edges(string module, string expected)
    {
        var diagram = await (await StandardServer.GetAsync()).GetJsonAsync<JsonNode>($"/modules/{module}/diagram?format=json");

        Assert.Contains(expected, diagram["edges"]!.AsArray().Select(edge => $"{edge!["from"]} {edge["kind"]} {edge["to"]}"));
    }

    [Fact]
    public async Task The_JSON_gives_each_class_its_table_and_scalars()
    {
        var diagram = await (await StarterServer.GetAsync()).GetJsonAsync<JsonNode>($"{IfMib}?format=json");

        var classes = diagram["classes"]!.AsArray().Select(shown => $"{shown!["name"]} {shown["table"]} {shown["scalars"]!.ToJsonString()}").ToList();
        Assert.Contains("""ifStackEntry ifStackTable ["ifStackLastChange"]""", classes);
        Assert.Contains("""interfaces  ["ifNumber"]""", classes);
    }

    [Theory]
    [InlineData("", "*/*", "image/svg+xml")]
    [InlineData("", "image/svg+xml,image/*,*/*;q=0.8", "image/svg+xml")]
    [InlineData("", "text/html,*/*;q=0.8", "text/html")]
    [InlineData("", "application/json", "application/json")]
    [InlineData("?format=svg", "text/html", "image/svg+xml")]
    [InlineData("?format=mermaid", "text/html", "text/plain")]
    [InlineData("?format=xml", "*/*", "application/xml")]
    public async Task The_format_is_SVG_unless_another_is_asked_for(string query, string accept, string mediaType)
    {
        using var response = await (await StarterServer.GetAsync()).GetAcceptingAsync(IfMib + query, accept);

        Assert.Equal((HttpStatusCode.OK, mediaType), (response.StatusCode, response.MediaType()));
    }

    [Theory]
    [InlineData("/modules/IF-MIB?format=svg", HttpStatusCode.BadRequest, "'svg'")]
    [InlineData(IfMib + "?format=png", HttpStatusCode.BadRequest, "svg, mermaid")]
    [InlineData(IfMib + "?edition=0", HttpStatusCode.NotFound, "no edition '0'")]
    [InlineData("/modules/IF-MIBB/diagram?format=svg", HttpStatusCode.NotFound, "'IF-MIBB'")]
    public async Task A_bad_request_is_told_what_is_wrong(string url, HttpStatusCode status, string cause) =>
        Assert.Contains(cause, (await (await StarterServer.GetAsync()).GetProblemAsync(url, status)).Detail);

    [Fact]
    public async Task Deprecated_items_are_drawn_only_when_asked_for()
    {
        var server = await StarterServer.GetAsync();

        var usual = await server.PageAsync(IfMib);
        var full = await server.PageAsync(usual.LinkNamed("Show deprecated items"));

        Assert.DoesNotContain("ifTestEntry", usual.Texts("svg a"));
        Assert.Contains("ifTestEntry", full.Texts("svg a"));
    }

    [Fact]
    public async Task The_SVG_marks_its_members_has_working_links_and_nothing_inline()
    {
        var server = await StarterServer.GetAsync();

        var elements = XDocument.Parse(await server.Http.GetStringAsync(IfMib)).Descendants().ToList();

        Assert.DoesNotContain(elements, element => element.Name.LocalName is "style" or "script" || element.Attribute("style") is not null);
        Assert.Contains(elements, element => element.Value == "-ifStackHigherLayer: InterfaceIndexOrZero {index}");
        Assert.Contains(elements, element => element.Value == "-linkDown()");
        Assert.Contains(elements, element => element.Value == "+ifNumber: Integer32" && element.Attribute("text-decoration")?.Value == "underline");
        foreach (var address in elements.Attributes("href").Select(href => href.Value).Distinct())
        {
            using var target = await server.Http.GetAsync(address);
            Assert.True(target.IsSuccessStatusCode, address);
        }
    }

    [Fact]
    public async Task Mermaid_text_has_the_classes_and_edges()
    {
        var lines = (await (await StarterServer.GetAsync()).Http.GetStringAsync($"{IfMib}?format=mermaid")).Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal("classDiagram", lines[0]);
        Assert.Contains("ifXTable : +InterfaceIndex ifIndex {index}", lines);
        Assert.Contains("ifTable \"1\" -- \"0..n\" ifRcvAddressTable : expand", lines);
        Assert.Contains("ifTable <.. ifStackTable : dependency", lines);
    }

    [Fact]
    public async Task A_kept_diagram_is_made_again_once_a_missing_import_arrives()
    {
        using var folder = new TempFolder();
        var card = new AcmeModule().Table("acmeCard", "INDEX { acmeCardIndex }", "acmeCardIndex").Text();
        var fan = new AcmeModule().Table("acmeFan", "INDEX { acmeCardIndex }", "acmeFanSpeed").Text("FAN-MIB", 98, "acmeCardIndex FROM ACME-MIB");
        await using var server = await RunningServer.StartAsync(folder.Write("FAN-MIB", fan));

        var before = await server.Http.GetStringAsync("/modules/FAN-MIB/diagram");
        server.Store.Import([folder.Write("ACME-MIB", card)]);
        var after = await server.Http.GetStringAsync("/modules/FAN-MIB/diagram");

        Assert.DoesNotContain("acmeCardEntry", before);
        Assert.Contains("<a href=\"/modules/ACME-MIB\">acmeCardEntry</a>", after);
    }
}
