using MibLookup.Server.Tests.Support;

[assembly: AssemblyFixture(typeof(Site))]

namespace MibLookup.Browser.Tests.Support;

/// <summary>The one server and the one Chromium that all the tests share. Each test has a browser context of its own.</summary>
public sealed class Site : IAsyncDisposable
{
    public const string Token = "browser-tests-0123456789abcdef";

    // Generous, for a busy machine. A test that passes never waits this long.
    private const float PatienceMilliseconds = 60_000;

    private readonly TempFolder mibs = new();
    private readonly Lazy<Task<Parts>> parts;

    public Site() => parts = new(StartAsync);

    /// <summary>Opens a path in a new tab. The test skips if Chromium is not on the PATH.</summary>
    public async Task<Tab> OpenAsync(string path, bool script = true)
    {
        var (server, _, browser) = await parts.Value;
        var context = await browser.NewContextAsync(new()
        {
            BaseURL = server.Url.ToString(),
            JavaScriptEnabled = script,
            Permissions = ["clipboard-read", "clipboard-write"],
        });
        context.SetDefaultTimeout(PatienceMilliseconds);
        var tab = new Tab(await context.NewPageAsync(), server.Url);
        await tab.GoToAsync(path);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (parts is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (server, playwright, browser) = await parts.Value;
            await browser.DisposeAsync();
            playwright.Dispose();
            await server.DisposeAsync();
        }

        mibs.Dispose();
    }

    private async Task<Parts> StartAsync()
    {
        var chromium = Tool.Find("chromium");
        SetDefaultExpectTimeout(PatienceMilliseconds);
        SiteModules.WriteTo(mibs);
        var server = RunningServer.StartAsync(settings => settings with { Mibs = [mibs.Path], AdminToken = Token });
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = chromium,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
        });
        return new Parts(await server, playwright, browser);
    }

    private sealed record Parts(RunningServer Server, IPlaywright Playwright, IBrowser Browser);
}
