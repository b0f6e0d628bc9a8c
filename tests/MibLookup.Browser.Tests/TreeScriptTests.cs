namespace MibLookup.Browser.Tests;

/// <summary>What tree.js adds.</summary>
public class TreeScriptTests(Site site)
{
    [Fact]
    public async Task The_tree_works_from_the_keyboard()
    {
        await using var tab = await site.OpenAsync("/oid/1.3.6.1.2.1/children");
        await tab.Named(AriaRole.Button, "Open").FocusAsync();

        await PressAsync(tab, "Tab", "mib-2");
        await PressAsync(tab, "ArrowRight", "system");
        await PressAsync(tab, "ArrowDown", "interfaces");
        await PressAsync(tab, "ArrowRight", "interfaces");
        await Expect(Node(tab, "interfaces")).ToHaveAttributeAsync("aria-expanded", "true");
        await PressAsync(tab, "ArrowDown", "ifNumber");
        await PressAsync(tab, "ArrowLeft", "interfaces");
        await PressAsync(tab, "ArrowLeft", "interfaces");
        await PressAsync(tab, "ArrowDown", "at");
        await PressAsync(tab, "End", "More roots");
        await PressAsync(tab, "Home", "iso");
        await PressAsync(tab, "u", "udp");
        await tab.Page.Keyboard.PressAsync("Enter");

        await Expect(tab.Heading).ToHaveTextAsync("udp");
    }

    [Fact]
    public async Task A_far_leaf_is_shown_and_further_pages_go_in_before_it()
    {
        await using var tab = await site.OpenAsync($"/oid/{SiteModules.WideNode}.9000/children");
        await Expect(tab.Page.Locator(".current")).ToBeInViewportAsync();

        await tab.Page.GetByText("More below wideMIB").ClickAsync();

        await Expect(tab.Page.Locator("li:focus")).ToHaveAttributeAsync("data-arc", "201");
        var names = await tab.Page.Locator($"[data-parent='{SiteModules.WideNode}'] .name").AllTextContentsAsync();
        Assert.Equal([.. Enumerable.Range(1, 400).Select(arc => $"wide{arc}"), "More below wideMIB", "wide9000"], names);
    }

    [Fact]
    public async Task Siblings_of_the_path_join_it_in_order_and_it_stays_open()
    {
        await using var tab = await site.OpenAsync("/oid/1.3.6.1.2.1.2/children");

        await tab.Page.GetByText("More below mib-2").ClickAsync();

        await Expect(tab.Page.Locator("[data-parent='1.3.6.1.2.1'] > li > .node > .name")).ToContainTextAsync(["system", "interfaces", "at"]);
        await Expect(Node(tab, "ifTable")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_level_that_fails_to_load_says_so_and_can_be_tried_again()
    {
        await using var tab = await site.OpenAsync("/oid/1.3.6.1.2.1.2/children");
        tab.ExpectsFailedLoads = true;
        var table = Node(tab, "ifTable");

        await tab.Page.Context.SetOfflineAsync(true);
        await table.PressAsync("ArrowRight");
        await Expect(tab.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Not loaded");
        await tab.Page.Context.SetOfflineAsync(false);
        await table.PressAsync("ArrowRight");

        await Expect(Node(tab, "ifEntry")).ToBeVisibleAsync();
    }

    private static ILocator Node(Tab tab, string name) => tab.Page.Locator($"[role=treeitem]:has(> .node > .name:text-is('{name}'))");

    private static async Task PressAsync(Tab tab, string key, string thenFocused)
    {
        await tab.Page.Keyboard.PressAsync(key);
        await Expect(tab.Page.Locator("[role=treeitem]:focus > .node > .name")).ToHaveTextAsync(thenFocused);
    }
}
