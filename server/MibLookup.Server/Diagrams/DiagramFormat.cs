using System.Text.Json.Nodes;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using Microsoft.OpenApi;

namespace MibLookup.Server.Diagrams;

/// <summary>The <c>format</c> of a diagram: two of its own, besides those of every answer.</summary>
internal sealed class DiagramFormat(QueryParameter usual) : QueryParameter(usual.Name, usual.Description)
{
    public const string Svg = "svg";
    public const string Mermaid = "mermaid";
    public const string Html = "html";

    private static readonly string[] Choices = [Svg, Mermaid, .. WireNames.All<AnswerFormat>()];

    public static DiagramFormat Format { get; } = new(CommonParameters.Format);

    public static DiagramFormat Encoding { get; } = new(CommonParameters.Encoding);

    /// <summary>Where other routes fall back on JSON, this one gives SVG.</summary>
    public static string Choose(HttpRequest request) =>
        (Format.TextIn(request) ?? Encoding.TextIn(request))?.ToLowerInvariant()
        ?? (FormatNegotiation.Choose(request) is var accepted && (accepted != AnswerFormat.Json || NamesJson(request)) ? accepted.ToWireName() : Svg);

    public override string? Refuse(string text, HttpRequest request) => Choices.Contains(text, StringComparer.OrdinalIgnoreCase) ? null : Spelling.Alternatives(Choices);

    public override OpenApiSchema CreateSchema() => new() { Type = JsonSchemaType.String, Enum = [.. Choices.Select(choice => (JsonNode)choice)] };

    private static bool NamesJson(HttpRequest request) =>
        request.GetTypedHeaders().Accept.Any(range => range.Quality != 0 && range.MediaType.Equals("application/json", StringComparison.OrdinalIgnoreCase));
}
