using MibLookup.Server.Modules;
using MibLookup.Server.Queries;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Sources;

internal static class SourceEndpoints
{
    private static readonly QueryParameter[] Parameters = [ModuleAnswers.Edition, TextForm.RepairParameter, TextForm.AsciiParameter, CommonParameters.Remote];

    public static void MapSources(this IEndpointRouteBuilder app)
    {
        var modules = app.MapGroup("/modules").WithTags("Modules");
        modules.MapRead("/{name}/source", GetSource).Takes(Parameters).AnswersFromElsewhere().IsCostly(TextForm.RepairParameter.ValueIn)
            .WithName("GetSource").WithSummary("A module's text. Without repair and ascii, its SHA-256 is the edition's digest.")
            .Produces<string>(contentType: "text/plain").Refuses(StatusCodes.Status404NotFound);
        modules.MapRead("/{name}/bundle", GetBundle).Takes(Parameters).AnswersFromElsewhere().IsCostly()
            .WithName("GetBundle").WithSummary($"A zip of a module and all that it needs. The header {Bundle.MissingHeader} names what this server lacks.")
            .Produces<Stream>(contentType: "application/zip").Refuses(StatusCodes.Status404NotFound);
    }

    private static IResult GetSource(string name, HttpRequest request, Catalog catalog, SourceTexts texts)
    {
        var edition = ModuleAnswers.Edition.TextIn(request);
        return new SourceReader(catalog, TextForm.Of(request)).Find(name, edition) is { } file
            ? texts.Send(file, request.HttpContext)
            : ModuleAnswers.Missing(catalog, name, edition);
    }

    private static IResult GetBundle(string name, HttpRequest request, Catalog catalog, SourceTexts texts)
    {
        var edition = ModuleAnswers.Edition.TextIn(request);
        return new SourceReader(catalog, TextForm.Of(request)).FindBundle(name, edition) is { Files.Count: > 0 } bundle
            ? texts.Send(bundle, request.HttpContext)
            : ModuleAnswers.Missing(catalog, name, edition);
    }
}
