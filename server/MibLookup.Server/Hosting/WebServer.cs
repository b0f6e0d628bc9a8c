using MibLookup.Server.Answers;
using MibLookup.Server.Asn1;
using MibLookup.Server.Diagrams;
using MibLookup.Server.Diffs;
using MibLookup.Server.Exports;
using MibLookup.Server.Federation;
using MibLookup.Server.Importing;
using MibLookup.Server.Indexes;
using MibLookup.Server.Linting;
using MibLookup.Server.Lookups;
using MibLookup.Server.Modules;
using MibLookup.Server.Monitoring;
using MibLookup.Server.Notes;
using MibLookup.Server.OneBox;
using MibLookup.Server.OpenApi;
using MibLookup.Server.Operator;
using MibLookup.Server.Pages;
using MibLookup.Server.Queries;
using MibLookup.Server.Remote;
using MibLookup.Server.Search;
using MibLookup.Server.Security;
using MibLookup.Server.Settings;
using MibLookup.Server.Sources;
using MibLookup.Server.Throttling;
using MibLookup.Server.Translation;
using MibLookup.Server.Tree;
using MibLookup.Server.Uploads;
using MibLookup.Store;

namespace MibLookup.Server.Hosting;

/// <summary>Puts the web application together.</summary>
internal static class WebServer
{
    /// <summary>How long a stop waits for the requests in progress.</summary>
    public static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(20);

    /// <param name="store">Stays the caller's to dispose of, after the application.</param>
    /// <param name="adjust">Replaces services, such as the clock or the log.</param>
    public static WebApplication Build(ServerSettings settings, MibStore store, Action<WebApplicationBuilder>? adjust = null)
    {
        // The empty builder reads no appsettings.json and no ASPNETCORE_ variable, so the settings alone decide.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebServer).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.ListenAsSetIn(settings);
        PlainLog.AddTo(builder.Logging);
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = DrainTime);
        builder.Services.AddSingleton(settings).AddSingleton(store).AddCatalog(store).AddSingleton(TimeProvider.System);
        builder.Services.AddSingleton<WatchedImport>().AddHostedService(services => services.GetRequiredService<WatchedImport>());
        builder.Services.AddSingleton<AdminToken>().AddSingleton<TokenGuesses>().AddSingleton<OperatorSessions>().AddSingleton<Overviews>();
        builder.Services.AddThrottling().AddServerMetrics();
        builder.Services.AddFederation(settings.Federation);
        builder.Services.AddRemoteAnswers().AddSingleton<LookupAnswers>().AddSingleton<SourceTexts>();
        Compression.AddTo(builder.Services);
        builder.Services.AddSingleton<RemoteSearch>();
        builder.Services.AddSingleton<DiagramStudio>();
        builder.Services.AddRoutingCore();
        builder.Services.AddOpenApiDocument();
        builder.Services.AddPages();
        adjust?.Invoke(builder);

        var app = builder.Build();
        app.UseReverseProxy(settings);
        app.UseRouting();
        app.UseRequestMetrics();
        app.UseResponseCompression();
        app.UsePrivateModules(settings);
        app.UseMiddleware<ProblemMiddleware>();
        app.Use(QueryRules.EnforceAsync);
        app.UseUpstreamTrail(settings);
        app.UseOpenApiDocument();
        app.MapLookups();
        app.MapTraps();
        app.MapTranslate();
        app.MapTree();
        app.MapBox();
        app.MapSearch();
        app.MapModules();
        app.MapSources();
        app.MapDiagrams();
        app.MapDiffs();
        app.MapAsn1();
        app.MapIndexes();
        app.MapExports();
        app.MapUploads();
        app.MapLint();
        app.MapListings();
        app.MapNotes();
        app.MapOperator();
        app.UseFederation(settings.Federation);
        app.MapHealth();
        app.MapServerMetrics();
        app.MapPageAssets();
        return app;
    }

    /// <summary>Listens, and then begins the start-up import in the background.</summary>
    /// <exception cref="IOException">An address cannot be bound.</exception>
    public static async Task StartServingAsync(this WebApplication app, CancellationToken cancellation)
    {
        await app.ListenAsync(cancellation);
        app.Services.GetRequiredService<WatchedImport>().Begin();
    }
}
