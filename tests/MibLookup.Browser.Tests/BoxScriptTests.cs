namespace MibLookup.Browser.Tests;

/// <summary>What site.js adds.</summary>
public class BoxScriptTests(Site site)
{
    [Fact]
    public async Task A_slash_focuses_the_box_and_a_suggestion_is_chosen_by_keyboard()
    {
        await using var tab = await site.OpenAsync("/modules");

        await tab.Page.Keyboard.PressAsync("/");
        await tab.Page.Keyboard.InsertTextAsync("ifHCInOc");
        await Expect(tab.Box).ToHaveAttributeAsync("aria-expanded", "true");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await Expect(tab.Page.GetByRole(AriaRole.Option, new() { Selected = true })).ToHaveTextAsync("ifHCInOctets column in IF-MIB");
        await tab.Page.Keyboard.PressAsync("Enter");

        await Expect(tab.Heading).ToHaveTextAsync("ifHCInOctets");
    }

    [Fact]
    public async Task Escape_closes_the_suggestions_and_a_click_chooses_one()
    {
        await using var tab = await site.OpenAsync("/");
        var module = tab.Named(AriaRole.Option, "UDP-MIB module");
        await tab.Box.FillAsync("udp-");
        await Expect(module).ToBeVisibleAsync();

        await tab.Box.PressAsync("Escape");
        await Expect(module).ToBeHiddenAsync();
        await tab.Box.PressAsync("ArrowDown");
        await module.ClickAsync();

        await Expect(tab.Heading).ToHaveTextAsync("UDP-MIB");
    }

    // One test, because all the tabs share one clipboard.
    [Fact]
    public async Task Buttons_copy_with_or_without_the_clipboard_api_and_a_pasted_walk_keeps_its_lines()
    {
        await using var tab = await site.OpenAsync("/lookup?object=IF-MIB::ifDescr.7");
        Assert.Equal("1.3.6.1.2.1.2.2.1.2.7", await CopyAsync(tab, "Copy the OID"));
        Assert.Equal("IF-MIB::ifDescr.7", await CopyAsync(tab, "Copy the name"));

        await tab.Page.EvaluateAsync("navigator.clipboard.writeText('.1.3.6.1.2.1.2.2.1.8.7 = INTEGER: 1\\nsecond line\\n')");
        await tab.Box.PressAsync("ControlOrMeta+V");
        await Expect(tab.Heading).ToHaveTextAsync("Translate");
        Assert.Matches(@"ifOperStatus.*up\(1\)\r?\nsecond line", await tab.Page.Locator("pre").TextContentAsync());

        await tab.GoToAsync("/lookup?object=sysName");
        await tab.Page.EvaluateAsync("() => { navigator.clipboard.writeText = undefined; }");
        Assert.Equal("snmpget -v2c -c public \"$HOST\" .1.3.6.1.2.1.1.5.0", await CopyAsync(tab, "Copy the command"));
    }

    private static async Task<string> CopyAsync(Tab tab, string label)
    {
        // "Copied" shows only for a moment, which a busy machine could miss by polling.
        var button = tab.Named(AriaRole.Button, label);
        await button.EvaluateAsync("button => { window.copied = new Promise(done => new MutationObserver(done).observe(button, { childList: true })); }");
        await button.ClickAsync();
        return await tab.Page.EvaluateAsync<string>("copied.then(() => navigator.clipboard.readText())");
    }
}
