using MibLookup.Server.Answers;
using MibLookup.Server.Importing;
using MibLookup.Server.Queries;

namespace MibLookup.Server.Monitoring;

/// <summary>The routes for probes. They pass over any query, because load balancers add their own.</summary>
internal static class HealthEndpoints
{
    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var health = app.MapGroup("").WithTags("Health");
        health.MapRead("/healthz", Alive)
            .WithName("CheckAlive").WithSummary("200 while the server runs.")
            .Produces<string>(contentType: "text/plain");
        health.MapRead("/readyz", Ready)
            .WithName("CheckReady").WithSummary("200 once the start-up import has finished.")
            .Produces<string>(contentType: "text/plain").Refuses(StatusCodes.Status503ServiceUnavailable);
    }

    private static IResult Alive() => Results.Text("alive\n");

    private static IResult Ready(WatchedImport import) => import.State switch
    {
        StartupImportState.Finished => Results.Text("ready\n"),
        StartupImportState.Running => Answer.Problem(StatusCodes.Status503ServiceUnavailable, "The start-up import is still running."),
        _ => Answer.Problem(StatusCodes.Status503ServiceUnavailable, "The start-up import failed. The server's log says why."),
    };
}
