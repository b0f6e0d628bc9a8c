using System.Collections.Concurrent;
using System.Text;
using Microsoft.Extensions.Time.Testing;

namespace MibLookup.Client.Tests.Support;

/// <summary>Gives a test a cache of its own, and clients and tool runs that use it.</summary>
public abstract class ClientTest : IDisposable
{
    protected const string OperStatus7 = "1.3.6.1.2.1.2.2.1.8.7";

    protected static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Tool.Find("dotnet");

    protected static string ToolAssembly => Path.Combine(AppContext.BaseDirectory, "miblookup.dll");

    protected TempFolder Folder { get; } = new();

    protected FakeTimeProvider Clock { get; } = new(DateTimeOffset.UtcNow);

    protected ConcurrentQueue<string> Warnings { get; } = [];

    protected string CacheFolder => Folder.PathTo("cache");

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static async Task<string> AnnotateAsync(MibLookupClient client, string text, Encoding? encoding = null)
    {
        using var output = new MemoryStream();
        await client.AnnotateAsync(new MemoryStream([.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(text)]), output);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    /// <summary>With no server, the options are for an offline client.</summary>
    protected MibLookupOptions Options(params Uri[] servers)
    {
        var options = new MibLookupOptions
        {
            CacheDirectory = CacheFolder,
            Offline = servers.Length == 0,
            Token = RealServer.Token,
            Timeout = TimeSpan.FromMinutes(2),
            TimeProvider = Clock,
            OnWarning = Warnings.Enqueue,
            ConfigureHandler = handler => handler.ConnectTimeout = TimeSpan.FromMinutes(2),
        };
        Array.ForEach(servers, options.Servers.Add);
        return options;
    }

    protected MibLookupClient Client(params Uri[] servers) => new(Options(servers));

    protected Dictionary<string, string> Variables(Uri server) => new() { ["MIBLOOKUP_SERVER"] = server.ToString(), ["MIBLOOKUP_CACHE"] = CacheFolder, ["MIBLOOKUP_TOKEN"] = "" };

    protected Task<ToolResult> RunAsync(Uri server, string[] arguments, string input = "") => Tool.RunAsync(Dotnet, [ToolAssembly, .. arguments], Variables(server), input);
}
