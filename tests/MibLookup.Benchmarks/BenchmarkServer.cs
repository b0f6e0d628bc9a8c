using System.Diagnostics;
using System.Text.RegularExpressions;

namespace MibLookup.Benchmarks;

/// <summary>The real <c>miblookup-server</c> as a child process, on a free loopback port, with an empty store unless <c>Data</c> is set.</summary>
internal sealed partial class BenchmarkServer : IDisposable
{
    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("miblookup-benchmark-");
    private readonly Process process;

    private BenchmarkServer(Dictionary<string, string> settings)
    {
        settings.TryAdd("Data", data.FullName);
        settings.TryAdd("Urls", "http://127.0.0.1:0");
        process = Programs.Start(Programs.Server, [], settings);
    }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };

    public Uri Url => Http.BaseAddress!;

    public long PeakMemoryBytes => Programs.PeakBytes(process);

    [GeneratedRegex(@"listening on (http[^\s,]+)")]
    private static partial Regex ListeningLine { get; }

    /// <summary>Returns once the server is ready.</summary>
    /// <param name="settings">By their names in the manual, such as <c>Federation.Friends.0.Url</c>.</param>
    public static async Task<BenchmarkServer> StartAsync(Dictionary<string, string> settings)
    {
        var server = new BenchmarkServer(settings);
        while (await server.process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (ListeningLine.Match(line) is { Success: true } match)
            {
                server.Http.BaseAddress = new Uri(match.Groups[1].Value);

                // A full pipe would block the server's log.
                _ = server.process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
                while (!(await server.Http.GetAsync("/readyz")).IsSuccessStatusCode)
                {
                    await Task.Delay(10);
                }

                return server;
            }
        }

        server.Dispose();
        throw new InvalidOperationException("The server ended before it listened.");
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Http.Dispose();
        Kill();
        process.Dispose();
        data.Delete(recursive: true);
    }
}
