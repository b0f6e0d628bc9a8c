using System.Collections.Concurrent;

namespace MibLookup.Browser.Tests.Support;

/// <summary>A browser tab that fails its test, on closing, for any console error, dialog or request to another host.</summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = [];

    public Tab(IPage page, Uri server)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Dialog += async (_, dialog) =>
        {
            faults.Enqueue($"A dialog opened: {dialog.Message}");
            await dialog.DismissAsync();
        };
        page.Console += (_, message) =>
        {
            if (message.Type == "error" && !IsExpected(message))
            {
                faults.Enqueue($"{message.Text} at {message.Location}");
            }
        };
        page.Request += (_, request) =>
        {
            if (!server.IsBaseOf(new Uri(request.Url)))
            {
                faults.Enqueue($"A request left the server: {request.Url}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Whether the test makes requests fail on purpose. Chromium logs each as an error, even a page's own 404.</summary>
    public bool ExpectsFailedLoads { get; set; }

    public ILocator Box => Page.Locator("form.box input");

    public ILocator Heading => Page.Locator("h1");

    /// <summary>The size of the HTML on show, uncompressed.</summary>
    public Task<int> PageBytesAsync() => Page.EvaluateAsync<int>("performance.getEntriesByType('navigation')[0].decodedBodySize");

    public Task GoToAsync(string path) => Page.GotoAsync(path);

    public ILocator Named(AriaRole role, string name) => Page.GetByRole(role, new() { Name = name, Exact = true });

    public async Task EnterAsync(string text)
    {
        await Box.FillAsync(text);
        await Box.PressAsync("Enter");
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.Empty(faults);
    }

    private bool IsExpected(IConsoleMessage message) =>
        message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal)
        && (ExpectsFailedLoads || message.Location.Contains(SiteModules.Missing, StringComparison.Ordinal));
}
