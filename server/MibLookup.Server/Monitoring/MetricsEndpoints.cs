using MibLookup.Server.Queries;
using Prometheus;

namespace MibLookup.Server.Monitoring;

internal static class MetricsEndpoints
{
    /// <summary>Each server has a registry of its own, since several may share a process.</summary>
    public static void AddServerMetrics(this IServiceCollection services)
    {
        var registry = Metrics.NewCustomRegistry();
        DotNetStats.Register(registry);
        services.AddSingleton(registry).AddSingleton<IMetricFactory>(Metrics.WithCustomRegistry(registry));
        services.AddSingleton<RequestMetrics>().AddSingleton<StateMetrics>().AddSingleton<ILoggerProvider, LogMetrics>();
    }

    public static void UseRequestMetrics(this WebApplication app) => app.Use(app.Services.GetRequiredService<RequestMetrics>().MeasureAsync);

    public static void MapServerMetrics(this IEndpointRouteBuilder app) => app.MapRead("/metrics", ExportAsync).WithTags("Health")
        .WithName("GetMetrics").WithSummary("Metrics, in Prometheus's text format.")
        .Produces<string>(contentType: "text/plain");

    private static async Task<IResult> ExportAsync(HttpResponse response, CollectorRegistry registry, StateMetrics state, CancellationToken aborted)
    {
        state.Update();
        using var text = new MemoryStream();
        await registry.CollectAndExportAsTextAsync(text, aborted);
        response.Headers.CacheControl = "no-store";
        return Results.Bytes(text.ToArray(), PrometheusConstants.TextContentTypeWithVersionAndEncoding);
    }
}
