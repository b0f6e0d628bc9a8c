using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace MibLookup.Browser.Tests;

public class EveryPageTests(Site site)
{
    private const int PhoneWidth = 390;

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
        "/modules/ACME-MIB/diff",
        "/modules/UDP-MIB/diagram",
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_page_is_accessible_in_light_and_dark_and_fits_a_phone(string path)
    {
        await using var tab = await site.OpenAsync(path);
        await AssertAccessibleAsync(tab.Page);
    }

    [Fact]
    public async Task The_open_list_of_suggestions_is_accessible_and_fits_a_phone()
    {
        await using var tab = await site.OpenAsync("/search");
        await tab.Box.FillAsync("acme");
        await Expect(tab.Page.GetByRole(AriaRole.Listbox)).ToBeVisibleAsync();
        await tab.Box.PressAsync("ArrowDown");

        await AssertAccessibleAsync(tab.Page);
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

    private static async Task AssertAccessibleAsync(IPage page)
    {
        var light = await page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        Assert.NotEmpty(light.Passes);
        var serious = light.Violations.Where(rule => rule.Impact is "serious" or "critical").Select(rule => $"{rule.Id}: {rule.Nodes[0].Html}");

        // Only these rules depend on the colours or the width. The page still holds axe, and loading it again is the larger part of a run.
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await page.SetViewportSizeAsync(PhoneWidth, 844);
        var darkAndNarrow = await page.EvaluateAsync<string[]>("""
            axe.run({ runOnly: ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable'], resultTypes: ['violations'] })
                .then(result => result.violations.map(rule => `${rule.id}, dark and narrow: ${rule.nodes[0].html}`))
            """);

        var findings = string.Join('\n', serious.Concat(darkAndNarrow));
        Assert.True(findings.Length == 0, findings);
        Assert.Equal(PhoneWidth, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
