using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;

namespace MibLookup.Browser.Tests.Support;

internal static class Accessibility
{
    private const int PhoneWidth = 390;

    /// <summary>No serious or critical axe finding in light or dark, and no sideways scrolling. It leaves the tab dark and narrow.</summary>
    public static async Task AssertAccessibleAsync(this Tab tab)
    {
        var page = tab.Page;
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
