using System.Text;

namespace MibLookup.Browser.Tests;

/// <summary>The forms that take files. The pages that only a form leads to get their axe run here, which needs script.</summary>
public class OperatorJourneyTests(Site site)
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_pasted_module_is_linted(bool script)
    {
        await using var tab = await site.OpenAsync("/lint", script);

        await tab.Page.GetByLabel("Or paste a module").FillAsync(SampleMib.Module("LINT-MIB", "lint", 1, SampleMib.Object("lintLevel", "nowhere 1")));
        await tab.Named(AriaRole.Button, "Check").ClickAsync();

        await Expect(tab.Page.Locator(".findings")).ToContainTextAsync("nowhere");
        if (script)
        {
            await tab.AssertAccessibleAsync();
        }
    }

    [Theory]
    [InlineData(true, "ONE-MIB", "one", 32475)]
    [InlineData(false, "TWO-MIB", "two", 32476)]
    public async Task The_operator_uploads_a_module_adds_a_note_and_removes_the_module(bool script, string name, string prefix, uint arc)
    {
        await using var tab = await site.OpenAsync("/operator", script);
        await tab.Page.GetByLabel("AdminToken").FillAsync(Site.Token);
        await tab.Named(AriaRole.Button, "Sign in").ClickAsync();
        await Expect(tab.Named(AriaRole.Button, "Sign out")).ToBeVisibleAsync();
        if (script)
        {
            await tab.AssertAccessibleAsync();
        }

        await SendFileAsync(tab, "#upload", name, SampleMib.Module(name, prefix, arc), thenHeading: "Upload");
        await tab.GoToAsync("/operator");
        await SendFileAsync(tab, "#add-notes", "notes.csv", $"module,name,kind,language,text\n{name},{prefix}MIB,cli,en,{SiteModules.Markup}\n", thenHeading: "Notes written");
        await tab.EnterAsync($"{prefix}MIB");
        await Expect(tab.Heading).ToHaveTextAsync($"{prefix}MIB");
        await Expect(tab.Page.Locator("main")).ToContainTextAsync(SiteModules.Markup);

        await tab.GoToAsync($"/operator/remove?module={name}");
        await tab.Named(AriaRole.Button, $"Remove {name}").ClickAsync();
        await Expect(tab.Heading).ToHaveTextAsync("Removed");
    }

    private static async Task SendFileAsync(Tab tab, string form, string name, string content, string thenHeading)
    {
        await tab.Page.Locator($"{form} input[type=file]").SetInputFilesAsync(new FilePayload { Name = name, MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(content) });
        await tab.Page.Locator($"{form} button").ClickAsync();
        await Expect(tab.Heading).ToHaveTextAsync(thenHeading);
    }
}
