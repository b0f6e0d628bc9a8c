using System.Diagnostics;
using System.Text.RegularExpressions;

namespace MibLookup.Benchmarks;

/// <summary>The real <c>miblookup-server</c> as a child process, on a free loopback port, with an empty store.</summary>
internal sealed partial class BenchmarkServer : IDisposable
{
    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("miblookup-benchmark-");
    private readonly Process process;

    private BenchmarkServer(Dictionary<string, string> settings)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "miblookup-server.dll"), "--urls", "http://127.0.0.1:0", "--data", data.FullName];
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments) { RedirectStandardOutput = true };

        // The developer's own settings may not take part.
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("MIBLOOKUP_", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in settings)
        {
            start.Environment["MIBLOOKUP_" + name.Replace(".", "__", StringComparison.Ordinal)] = value;
        }

        process = Process.Start(start)!;
    }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromMinutes(10) };

    public long PeakMemoryBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    [GeneratedRegex(@"listening on (http[^\s,]+)")]
    private static partial Regex ListeningLine { get; }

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
                return server;
            }
        }

        server.Dispose();
        throw new InvalidOperationException("The server ended before it listened.");
    }

    public void Dispose()
    {
        Http.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        data.Delete(recursive: true);
    }
}
