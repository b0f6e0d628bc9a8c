using System.Net;
using System.Text;
using MibLookup.Server.Answers;
using MibLookup.Server.Modules;
using MibLookup.Server.Pages;
using MibLookup.Server.Queries;
using MibLookup.Server.Throttling;
using MibLookup.Store;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Diagrams;

internal static class DiagramEndpoints
{
    private static readonly string[] StyleSheets = ["site.css", "diagram.css"];

    public static FlagParameter Deprecated { get; } = new("deprecated", "Also shows deprecated and obsolete items.");

    public static void MapDiagrams(this IEndpointRouteBuilder app) => app.MapRead("/modules/{name}/diagram", GetDiagramAsync)
        .WithMetadata(new QueryRules([ModuleAnswers.Edition, Deprecated, CommonParameters.Remote, DiagramFormat.Format, DiagramFormat.Encoding]))
        .AnswersFromElsewhere().IsCostly().WithTags("Modules")
        .WithName("GetDiagram").WithSummary("A module's tables and their relations, as a UML class diagram. The default format is SVG.")
        .Answers<Diagram>().Refuses(StatusCodes.Status400BadRequest).Refuses(StatusCodes.Status404NotFound);

    private static async Task<IResult> GetDiagramAsync(string name, HttpRequest request, Catalog catalog, DiagramStudio studio, PageAssets assets)
    {
        var edition = ModuleAnswers.Edition.TextIn(request);
        if (catalog.FindSummary(name, edition) is not { } module)
        {
            return ModuleAnswers.Missing(catalog, name, edition);
        }

        var order = new DiagramOrder(catalog, module.Name, module.Digest, Deprecated.ValueIn(request));
        var (format, aborted) = (DiagramFormat.Choose(request), request.HttpContext.RequestAborted);
        object? made = format is DiagramFormat.Svg or DiagramFormat.Html ? await studio.DrawAsync(order, aborted) : await studio.ModelAsync(order, aborted);
        return (made, format) switch
        {
            (null, _) => ModuleAnswers.Missing(catalog, name, module.Digest),
            (Drawing drawing, DiagramFormat.Svg) => new TextResult(SvgDocument(drawing, new Links(request), assets), "image/svg+xml"),
            (Diagram diagram, DiagramFormat.Mermaid) => new TextResult(MermaidWriter.Write(diagram), "text/plain"),
            _ => Answer.Of(made),
        };
    }

    private static string SvgDocument(Drawing drawing, Links links, PageAssets assets) =>
        string.Concat(StyleSheets.Select(sheet => $"<?xml-stylesheet type=\"text/css\" href=\"{WebUtility.HtmlEncode(links.Asset(sheet, assets.Version(sheet)))}\"?>\n"))
        + new SvgWriter(drawing, links).Write() + "\n";

    private sealed class TextResult(string text, string mediaType) : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext)
        {
            var headers = httpContext.Response.Headers;
            headers.Append(HeaderNames.Vary, HeaderNames.Accept);
            headers.CacheControl = "no-cache";
            headers.ContentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'";
            return ResponseBody.SendAsync(httpContext.Response, $"{mediaType}; charset=utf-8", Encoding.UTF8.GetBytes(text));
        }
    }
}
