using System.Diagnostics;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Modules;
using MibLookup.Server.Queries;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Exports;

internal enum ExportTarget
{
    Datadog,
    Logstash,
    Csv,
}

/// <summary>A module as a file for a tool that has no MIB compiler.</summary>
internal static class ExportEndpoints
{
    private const int LongestFileStem = 128;

    private static readonly ChoiceParameter<ExportTarget> For = new("for", "The tool that is to read the file. Required.");

    public static void MapExports(this IEndpointRouteBuilder app) =>
        app.MapRead("/modules/{name}/export", Export).Takes(For, ModuleAnswers.Edition, CommonParameters.Remote).AnswersFromElsewhere().WithTags("Modules")
            .WithName("ExportModule").WithSummary("A module as Datadog's trap database, as Logstash's YAML or as CSV.")
            .Produces<string>(StatusCodes.Status200OK, "text/csv", "application/yaml", "application/json").Refuses(StatusCodes.Status404NotFound);

    private static IResult Export(string name, HttpRequest request, Catalog catalog)
    {
        if (For.ValueIn(request) is not { } target)
        {
            return Answer.BadRequest($"Say what the export is for: the parameter for must be {Spelling.Alternatives(WireNames.All<ExportTarget>())}.");
        }

        var edition = ModuleAnswers.Edition.TextIn(request);
        if (catalog.FindModule(name, edition) is not { } module)
        {
            return ModuleAnswers.Missing(catalog, name, edition);
        }

        var (text, mediaType, extension) = target switch
        {
            ExportTarget.Datadog => (DatadogExport.Of(module, catalog.Resolver), "application/json", "json"),
            ExportTarget.Logstash => (LogstashExport.Of(module), "application/yaml", "yaml"),
            ExportTarget.Csv => (CsvExport.Of(module), "text/csv", "csv"),
            _ => throw new UnreachableException(),
        };
        var stem = string.Concat(module.Name.Take(LongestFileStem).Select(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        var bytes = Encoding.UTF8.GetBytes(text);
        LargeAnswers.Admit(request.HttpContext, bytes.Length);
        return Results.Bytes(bytes, $"{mediaType}; charset=utf-8", $"{stem}.{extension}", entityTag: ContentTag.Of(bytes));
    }
}
