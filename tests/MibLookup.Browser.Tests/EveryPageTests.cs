namespace MibLookup.Browser.Tests;

public class EveryPageTests(Site site)
{
    /// <summary>One of each kind of page. A new kind gets a line here.</summary>
    public static TheoryData<string> Pages { get; } =
    [
        "/",
        "/lookup?object=1.3.6.1.2.1.2.2.1.8.7",
        "/lookup?object=IF-MIB::ifXTable",
        "/lookup?object=ifCompliance3",
        $"/lookup?object={SiteModules.LongName}",
        "/lookup?object=1.3.6.1.4.1.9.1.5",
        $"/lookup?object={SiteModules.Missing}",
        "/oid/1.3.6.1.2.1.2.2.1.8/children",
        "/search?q=interface+errors",
        "/go?q=.1.3.6.1.2.1.2.2.1.8.7+=+INTEGER:+1+.1.3.6.1.4.1.9.1.5+=+INTEGER:+2",
        "/modules",
        "/modules/ACME-MIB",
        "/modules/ACME-MIB/listing",
        "/modules/ACME-MIB/editions",
        "/modules/ACME-MIB/diff",
        "/modules/UDP-MIB/diagram",
        "/modules/ACME-MIB/imports",
        "/modules/ACME-MIB/diagnostics",
        "/friends",
        "/directory",
        "/lint",
        "/operator",
        "/notes",
        "/modules/SNMPv2-TC/importers",
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_is_accessible_in_light_and_dark_and_fits_a_phone(string path)
    {
        await using var tab = await site.OpenAsync(path);
        await tab.AssertAccessibleAsync();
    }

    [Fact]
    public async Task The_open_list_of_suggestions_is_accessible_and_fits_a_phone()
    {
        await using var tab = await site.OpenAsync("/search");
        await tab.Box.FillAsync("acme");
        await Expect(tab.Page.GetByRole(AriaRole.Listbox)).ToBeVisibleAsync();
        await tab.Box.PressAsync("ArrowDown");

        await tab.AssertAccessibleAsync();
    }

    [Theory]
    [InlineData("/modules/WIDE-MIB")]
    [InlineData("/lookup?object=wideMIB")]
    [InlineData($"/oid/{SiteModules.WideNode}/children")]
    [InlineData("/lookup?object=SNMPv2-SMI::Integer32")]
    public async Task Ten_thousand_items_make_a_page_of_ordinary_size(string path)
    {
        await using var tab = await site.OpenAsync(path);

        await Expect(tab.Page.Locator("main")).ToContainTextAsync("wide1");
        Assert.InRange(await tab.PageBytesAsync(), 1, 300_000);
    }
}
