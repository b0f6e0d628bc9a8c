using System.Net;
using MibLookup.Server.Tests.Pages;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.OneBox;

public class BoxRouteTests
{
    [Theory]
    [InlineData(" ", "/")]
    [InlineData(" 1.3.6.1.2.1.1.3.0 ", "/lookup?object=1.3.6.1.2.1.1.3.0")]
    [InlineData("{ iso 3 6 }", "/lookup?object=%7B%20iso%203%206%20%7D")]
    [InlineData("1.3..6", "/lookup?object=1.3..6")]
    [InlineData("ifdescr", "/lookup?object=ifdescr")]
    [InlineData("NO-MIB::nothing.0", "/lookup?object=NO-MIB::nothing.0")]
    [InlineData("if-mib", "/modules/IF-MIB")]
    [InlineData("ifDescrr", "/search?q=ifDescrr")]
    [InlineData("NO-MIB", "/search?q=NO-MIB")]
    [InlineData("802.11", "/search?q=802.11")]
    [InlineData("route to 1.2.3.4", "/search?q=route%20to%201.2.3.4")]
    [InlineData("//example.org/ü", "/search?q=%2F%2Fexample.org%2F%C3%BC")]
    public async Task The_box_leads_to_the_page_that_fits_the_text(string text, string expected)
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.BrowseAsync($"/go?q={Uri.EscapeDataString(text)}");

        Assert.Equal((HttpStatusCode.Found, expected), (response.StatusCode, response.Headers.Location?.OriginalString));
    }

    [Fact]
    public async Task A_walk_that_lost_its_line_ends_is_translated_line_by_line()
    {
        var server = await StarterServer.GetAsync();

        var page = await server.PageAsync($"/go?q={Uri.EscapeDataString("iso.3.6.1.2.1.2.2.1.8.1 = INTEGER: 1 iso.3.6.1.2.1.2.2.1.8.2 = INTEGER: 2")}");

        Assert.Matches(@"\A.*ifOperStatus.*up\(1\)\n.*ifOperStatus.*down\(2\)", page.QuerySelector("pre")!.TextContent);
    }

    [Theory]
    [InlineData("ifDescrr", "ifDescr")]
    [InlineData("UDP-MIBB", "UDP-MIB")]
    public async Task The_search_for_a_misspelt_name_offers_the_right_one(string typed, string meant)
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains(meant, (await server.PageAsync($"/search?q={typed}")).Texts(".notice a"));
    }

    [Theory]
    [InlineData("ifTable", "/oid/1.3.6.1.2.1.2.2/children")]
    [InlineData(".1.3.6", "/oid/1.3.6/children")]
    [InlineData("DisplayString", "/lookup?object=DisplayString")]
    public async Task The_tree_opens_at_whatever_has_an_oid(string text, string expected)
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.BrowseAsync($"/tree?at={text}");

        Assert.Equal(expected, response.Headers.Location?.OriginalString);
    }
}
