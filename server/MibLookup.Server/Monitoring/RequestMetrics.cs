using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Prometheus;

namespace MibLookup.Server.Monitoring;

/// <summary>Times requests. The labels are a route's pattern and never its path, so no query, secret or private name can reach them.</summary>
internal sealed class RequestMetrics(IMetricFactory metrics)
{
    // What nginx logs for a client that hung up before its answer.
    private const int ClientClosedRequest = 499;

    private readonly Histogram durations = metrics.CreateHistogram(
        "miblookup_http_request_duration_seconds", "How long requests took, and how many there were.", ["route", "method", "code"],
        new HistogramConfiguration { Buckets = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60] });

    // Finding a series by its labels would take a fair part of a lookup's time.
    private readonly ConcurrentDictionary<(RouteEndpoint? Route, string Method, int Status), IHistogram> series = new();

    public async Task MeasureAsync(HttpContext context, RequestDelegate next)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            await next(context);
        }
        finally
        {
            // A client can make up any method, but only those that a route takes lead to one.
            var route = context.GetEndpoint() as RouteEndpoint;
            var status = !context.Response.HasStarted && context.RequestAborted.IsCancellationRequested ? ClientClosedRequest : context.Response.StatusCode;
            var key = (route, route is null ? "" : HttpMethods.GetCanonicalizedValue(context.Request.Method), status);
            series.GetOrAdd(key, Create, durations).Observe(Stopwatch.GetElapsedTime(started).TotalSeconds);
        }
    }

    private static IHistogram Create((RouteEndpoint? Route, string Method, int Status) key, Histogram durations) =>
        durations.WithLabels(key.Route is null ? "other" : "/" + key.Route.RoutePattern.RawText?.Trim('/'), key.Method, key.Status.ToString(CultureInfo.InvariantCulture));
}
