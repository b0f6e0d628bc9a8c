namespace MibLookup.Browser.Tests;

/// <summary>What people come for, each with script and without.</summary>
public class JourneyTests(Site site)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_box_takes_an_oid_a_name_a_module_words_and_a_varbind(bool script)
    {
        await using var tab = await site.OpenAsync("/", script);

        foreach (var (text, heading, content) in new[]
        {
            (".1.3.6.1.2.1.2.2.1.8.7", "ifOperStatus.7", "lowerLayerDown"),
            ("sysuptime", "sysUpTime", "snmpget"),
            ("UDP-MIB", "UDP-MIB", "udpInDatagrams"),
            ("tank level", "Search", "acmeLevel"),
            (".1.3.6.1.2.1.2.2.1.8.7 = INTEGER: 2", "Translate", "down(2)"),
        })
        {
            await tab.EnterAsync(text);

            await Expect(tab.Heading).ToHaveTextAsync(heading);
            await Expect(tab.Page.Locator("main")).ToContainTextAsync(content);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_walk_on_the_front_page_is_translated(bool script)
    {
        await using var tab = await site.OpenAsync("/", script);

        await tab.Page.GetByLabel("Text to translate").FillAsync(".1.3.6.1.2.1.2.2.1.8.7 = INTEGER: 1\n.1.3.6.1.2.1.2.2.1.8.8 = INTEGER: 2");
        await tab.Named(AriaRole.Button, "Translate").ClickAsync();

        await Expect(tab.Page.Locator("pre")).ToContainTextAsync("down(2)");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_item_leads_to_what_uses_it_into_the_tree_and_to_its_source(bool script)
    {
        await using var tab = await site.OpenAsync("/lookup?object=IF-MIB::ifOperStatus", script);
        await Expect(tab.Named(AriaRole.Button, "Copy the OID")).ToHaveCountAsync(script ? 1 : 0);

        await tab.Page.Locator("#uses").GetByText("linkDown").ClickAsync();
        await Expect(tab.Heading).ToHaveTextAsync("linkDown");
        await tab.Named(AriaRole.Link, "Show in the tree").ClickAsync();
        await tab.Page.WaitForURLAsync("**/children");
        await tab.Named(AriaRole.Link, "coldStart").ClickAsync();
        await Expect(tab.Heading).ToHaveTextAsync("coldStart");
        await tab.Named(AriaRole.Link, "Source").ClickAsync();
        await Expect(tab.Page.Locator(":target")).ToContainTextAsync("coldStart NOTIFICATION-TYPE");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_tree_opens_at_a_name_and_pages_through_its_children(bool script)
    {
        await using var tab = await site.OpenAsync("/oid/children", script);

        await tab.Page.GetByLabel("Open the tree at").FillAsync("enterprises");
        await tab.Named(AriaRole.Button, "Open").ClickAsync();
        await tab.Page.WaitForURLAsync("**/oid/1.3.6.1.4.1/children");
        await tab.Page.Locator("[data-arc='32474'] .twisty").ClickAsync();
        await tab.Page.GetByText("More below wideMIB").ClickAsync();

        await Expect(tab.Page.GetByText("wide400", new() { Exact = true })).ToBeVisibleAsync();
        await Expect(tab.Page.Locator($"[data-parent='{SiteModules.WideNode}'] > [data-arc]")).ToHaveCountAsync(script ? 400 : 200);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_miss_offers_a_search(bool script)
    {
        await using var tab = await site.OpenAsync($"/lookup?object=IF-MIB::{SiteModules.Missing}.0", script);

        await tab.Named(AriaRole.Link, $"Search for “{SiteModules.Missing}”").ClickAsync();

        await Expect(tab.Page.GetByLabel("Words to search for")).ToHaveValueAsync(SiteModules.Missing);
    }

    [Theory]
    [InlineData("/lookup?object=acmeLevel")]
    [InlineData($"/go?q=.1.3.6.1.2.1.1.5.0 = STRING: {SiteModules.Markup}")]
    public async Task Markup_in_a_description_or_a_value_is_shown_as_text(string path)
    {
        await using var tab = await site.OpenAsync(path);

        await Expect(tab.Page.Locator("main")).ToContainTextAsync(SiteModules.Markup);
        await Expect(tab.Page.Locator("main :is(script, img)")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Markup_in_a_query_is_shown_as_text()
    {
        await using var tab = await site.OpenAsync("/");

        await tab.EnterAsync($"\">{SiteModules.Markup}");

        await Expect(tab.Page.GetByLabel("Words to search for")).ToHaveValueAsync($"\">{SiteModules.Markup}");
        await Expect(tab.Page.Locator("main :is(script, img)")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_policy_stops_an_inline_script()
    {
        var tab = await site.OpenAsync("/");

        await tab.Page.RunAndWaitForConsoleMessageAsync(() =>
            tab.Page.EvaluateAsync("() => document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }))"));

        Assert.False(await tab.Page.EvaluateAsync<bool>("'ran' in window"));
        await tab.Page.Context.CloseAsync();
    }
}
