using MibLookup.Testing;

namespace MibLookup.Benchmarks;

/// <summary>The real server on a free loopback port, with an empty store unless <c>Data</c> is set.</summary>
internal sealed class BenchmarkServer : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly ServerProcess process;

    private BenchmarkServer(Dictionary<string, string> settings)
    {
        settings.TryAdd("Urls", "http://127.0.0.1:0");
        process = ServerProcess.Start(folder, [], settings.ToDictionary(
            setting => "MIBLOOKUP_" + setting.Key.Replace(".", "__", StringComparison.Ordinal).ToUpperInvariant(), setting => setting.Value));
    }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };

    public Uri Url => Http.BaseAddress!;

    public long PeakMemoryBytes => process.Process.PeakWorkingSet64;

    /// <summary>Returns once the server is ready.</summary>
    /// <param name="settings">By their names in the manual, such as <c>Federation.Friends.0.Url</c>.</param>
    public static async Task<BenchmarkServer> StartAsync(Dictionary<string, string> settings)
    {
        var server = new BenchmarkServer(settings);
        server.Http.BaseAddress = await server.process.WaitForUrlAsync();
        while (!(await server.Http.GetAsync("/readyz")).IsSuccessStatusCode)
        {
            await Task.Delay(10);
        }

        return server;
    }

    public void Kill() => process.Kill();

    public void Dispose()
    {
        Http.Dispose();
        process.Dispose();
        folder.Dispose();
    }
}
