using System.Net;
using AngleSharp.Dom;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Pages;

public class ItemPageTests
{
    [Fact]
    public async Task A_column_shows_its_path_values_index_instance_and_other_modules()
    {
        var page = await LookUpAsync("1.3.6.1.2.1.2.2.1.8.7");

        Assert.Equal("ifOperStatus.7", page.TextOf("h1"));
        Assert.Equal("1.3.6.1.2.1.2.2.1.8.7", page.TextOf(".title .oid"));
        Assert.Equal(["interfaces(2)", "ifTable(2)", "ifEntry(1)"], page.Texts(".path a").TakeLast(3));
        Assert.Contains("7 lowerLayerDown", page.Texts(".values li"));
        Assert.Equal(("ifIndex InterfaceIndex", "7"), (page.Facts()["Index"], page.Facts()["Instance"]));
        Assert.Equal("/lookup?object=RFC1213-MIB::ifOperStatus.7", page.LinkNamed("RFC1213-MIB::ifOperStatus"));
        Assert.Contains("starter edition", page.Texts(".title .badge"));
        Assert.Empty(page.Texts(".notice"));
    }

    [Fact]
    public async Task A_type_is_followed_to_its_base_and_other_modules_show_even_when_one_was_named()
    {
        var page = await LookUpAsync("IF-MIB::ifDescr");

        Assert.Equal(["DisplayString", "OCTET STRING"], page.Texts(".chain li"));
        Assert.Equal(("0..255 octets", "255a"), (page.Facts()["Size"], page.Facts()["Display hint"]));
        Assert.Equal(["RFC1213-MIB::ifDescr"], page.Texts("#others a"));
    }

    [Fact]
    public async Task A_table_lists_its_columns_and_what_it_augments()
    {
        var page = await LookUpAsync("ifXTable");

        Assert.Equal(19, page.Texts(".list .name a").Count);
        Assert.Equal("ifEntry", page.Facts()["Augments"]);
    }

    [Fact]
    public async Task A_notification_lists_what_it_carries_in_order() =>
        Assert.Equal(["ifIndex", "ifAdminStatus", "ifOperStatus"], (await LookUpAsync("IF-MIB::linkDown")).Texts("section:not(#others) > .list .name a"));

    [Fact]
    public async Task A_partial_match_names_the_first_unknown_oid_and_the_vendors_number()
    {
        var notice = (await LookUpAsync("1.3.6.1.4.1.9.1.5")).TextOf(".notice");

        Assert.Contains("defines 1.3.6.1.4.1.9,", notice);
        Assert.Contains("enterprise number 9.", notice);
    }

    [Fact]
    public async Task An_unknown_name_offers_near_names()
    {
        var server = await StarterServer.GetAsync();

        var page = await server.PageAsync("/lookup?object=ifDescrr", HttpStatusCode.NotFound);

        Assert.Contains(page.Texts(".chips a"), name => name.EndsWith("ifDescr", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_modules_name_in_the_search_box_leads_to_the_module()
    {
        var server = await StarterServer.GetAsync();

        var page = await server.PageAsync("/lookup?object=IF-MIB", HttpStatusCode.NotFound);

        Assert.Equal("/modules/IF-MIB", page.LinkNamed("IF-MIB"));
    }

    private static async Task<IDocument> LookUpAsync(string query) =>
        await (await StarterServer.GetAsync()).PageAsync($"/lookup?object={query}");
}
