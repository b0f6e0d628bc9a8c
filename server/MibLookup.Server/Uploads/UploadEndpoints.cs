using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Importing;
using MibLookup.Server.Modules;
using MibLookup.Server.Queries;
using MibLookup.Server.Security;
using MibLookup.Store;

namespace MibLookup.Server.Uploads;

internal static partial class UploadEndpoints
{
    private static readonly QueryParameter Edition = new("edition", "The digest of the one edition to remove. The default is all of them.");

    public static void MapUploads(this IEndpointRouteBuilder app)
    {
        var modules = app.MapGroup("/modules").WithTags("Modules");
        modules.MapPost("", UploadAsync).RequiresToken().Takes(CommonParameters.FileName)
            .WithName("Upload").WithSummary("Imports a MIB file or an archive, sent as the body or in a multipart form.")
            .Answers<ImportReport>().Refuses(StatusCodes.Status413PayloadTooLarge).Refuses(StatusCodes.Status422UnprocessableEntity)
            .Refuses(StatusCodes.Status507InsufficientStorage);
        modules.MapDelete("/{name}", RemoveAsync).RequiresToken().Takes(Edition)
            .WithName("Remove").WithSummary("Removes a module. Its starter edition, if it has one, answers again.")
            .Produces(StatusCodes.Status204NoContent).Refuses(StatusCodes.Status404NotFound).Refuses(StatusCodes.Status409Conflict)
            .Refuses(StatusCodes.Status507InsufficientStorage);
    }

    private static async Task<Answer> UploadAsync(HttpRequest request, MibStore store, ILogger<MibStore> logger, IHostApplicationLifetime lifetime)
    {
        using var drain = new DrainDeadline(lifetime);
        var files = await RequestBody.ReadFilesAsync(request, CommonParameters.FileName.TextIn(request));

        // Once the body is here, a client that hangs up does not leave the import half done.
        var report = await drain.RunAsync(cancellation => store.Import(files, cancellation));
        var summary = ImportSummary.Of(report);
        LogUploaded(logger, summary);
        return report.ModulesAdded + report.ModulesUnchanged > 0 ? Answer.Of(report)
            : Answer.Problem(StatusCodes.Status422UnprocessableEntity, report.Errors is [var first, ..] ? $"{first} {first.Hint}" : "The upload holds no MIB module.");
    }

    public static async Task<IResult> RemoveAsync(string name, HttpRequest request, MibStore store, ILogger<MibStore> logger, IHostApplicationLifetime lifetime)
    {
        using var drain = new DrainDeadline(lifetime);
        var edition = Edition.TextIn(request);
        if (await drain.RunAsync(cancellation => store.Remove(name, edition, cancellation)) is [var first, ..] removed)
        {
            LogRemoved(logger, first.Name, removed.Count);
            return Results.NoContent();
        }

        return store.Catalog.FindSummary(name, edition) is { } starter
            ? Answer.Problem(StatusCodes.Status409Conflict, ImportSummary.StarterStays(starter))
            : ModuleAnswers.Missing(store.Catalog, name, edition);
    }

    [LoggerMessage(LogLevel.Information, "Upload: {Summary}")]
    private static partial void LogUploaded(ILogger logger, string summary);

    [LoggerMessage(LogLevel.Information, "Removed {Module} (editions: {Editions}).")]
    private static partial void LogRemoved(ILogger logger, string module, int editions);
}
