using MibLookup.Server.Hosting;
using MibLookup.Server.Importing;
using MibLookup.Server.Settings;
using MibLookup.Store;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace MibLookup.Server.Tests.Support;

/// <summary>The real server in this process, on a free loopback port, with a data folder of its own.</summary>
internal sealed class RunningServer : IAsyncDisposable
{
    private readonly TempFolder data;
    private readonly WebApplication app;

    private RunningServer(TempFolder data, MibStore store, WebApplication app, RecordedLog log)
    {
        (this.data, Store, this.app, Log) = (data, store, app, log);
        Url = new Uri(app.Urls.First());
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = Url };
    }

    public Uri Url { get; }

    /// <summary>Sends no Accept header, and follows no redirect.</summary>
    public HttpClient Http { get; }

    public MibStore Store { get; }

    public RecordedLog Log { get; }

    public IServiceProvider Services => app.Services;

    /// <summary>Starts a server, and waits until it has imported the paths.</summary>
    public static Task<RunningServer> StartAsync(params string[] mibPaths) => StartAsync(settings => settings with { Mibs = mibPaths });

    /// <param name="adjustSettings">Changes the settings, which already have the port and the data folder.</param>
    /// <param name="adjustServices">Adds or replaces services.</param>
    public static async Task<RunningServer> StartAsync(
        Func<ServerSettings, ServerSettings> adjustSettings, Action<IServiceCollection>? adjustServices = null, bool waitUntilReady = true)
    {
        var (data, log) = (new TempFolder(), new RecordedLog());
        var settings = adjustSettings(new ServerSettings { Urls = ["http://127.0.0.1:0"], Data = data.Path });
        var store = settings.OpenStore();
        var app = WebServer.Build(settings, store, builder =>
        {
            builder.Services.Remove(builder.Services.Single(service => service.ImplementationType == typeof(ConsoleLoggerProvider)));
            builder.Logging.AddProvider(log);
            adjustServices?.Invoke(builder.Services);
        });
        await app.StartServingAsync(CancellationToken.None);
        var server = new RunningServer(data, store, app, log);
        if (waitUntilReady)
        {
            await server.WaitUntilReadyAsync();
        }

        return server;
    }

    public async Task WaitUntilReadyAsync()
    {
        var import = Services.GetRequiredService<WatchedImport>();
        await import.FirstImport;
        Assert.True(import.State == StartupImportState.Finished, string.Join('\n', Log.Lines));
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        Store.Dispose();
        data.Dispose();
    }
}
