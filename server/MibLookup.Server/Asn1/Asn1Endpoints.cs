using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Remote;
using MibLookup.Server.Sources;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Asn1;

/// <summary>Modules' texts for tools that take a URL template, such as pysmi's <c>/asn1/@mib@</c>.</summary>
internal static class Asn1Endpoints
{
    public static void MapAsn1(this IEndpointRouteBuilder app)
    {
        app.MapRead("/asn1/{name}", GetText).Takes(TextForm.RepairParameter, TextForm.AsciiParameter, CommonParameters.Remote)
            .IsCostly(TextForm.RepairParameter.ValueIn).WithTags("Modules")
            .WithName("GetAsn1").WithSummary("A module's text, by its exact name.")
            .Produces<string>(contentType: "text/plain").Refuses(StatusCodes.Status404NotFound);

        // Some tools add a slash of their own before the name, and only a catch-all matches an empty segment.
        app.MapRead("/asn1/{**name}", GetText).Takes(TextForm.RepairParameter, TextForm.AsciiParameter, CommonParameters.Remote)
            .IsCostly(TextForm.RepairParameter.ValueIn).ExcludeFromDescription();
    }

    // pysmi tries some forty spellings of a module that it cannot find, so a miss looks for no suggestions.
    private static async Task<IResult> GetText(string? name, HttpContext context, Catalog catalog, RemoteAnswers remote, SourceTexts texts, MibStore store)
    {
        var module = name?.TrimStart('/') ?? "";
        if (await remote.EnsureModuleAsync(context.Request, module, exactCase: true) is { } elsewhere)
        {
            return elsewhere;
        }

        if (catalog.FindSummary(module)?.Name == module && new SourceReader(catalog, TextForm.Of(context.Request)).Find(module) is { } source)
        {
            return texts.Send(source, context, lastModified: source.Modified);
        }

        // Most of those spellings are in lower case or have an extension, and would drown the real misses.
        if (module is [>= 'A' and <= 'Z', ..] && !module.Contains('.'))
        {
            store.Usage.CountMiss(module);
        }

        return Answer.Problem(StatusCodes.Status404NotFound, $"This server has no module named '{module}'.");
    }
}
