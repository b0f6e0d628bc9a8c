using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>Documents the answers whose schema differs from one media type to the next, which <c>Produces</c> cannot say.</summary>
internal sealed class OtherFormatsFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        (string MediaType, JsonSchemaType Type)[] formats = operation.OperationId switch
        {
            "GetDiagram" => [("image/svg+xml", JsonSchemaType.String), ("text/plain", JsonSchemaType.String)],
            "ExportModule" => [("application/json", JsonSchemaType.Object)],
            "Translate" => [("text/plain", JsonSchemaType.String)],
            _ => [],
        };
        foreach (var (mediaType, type) in formats)
        {
            operation.Responses!["200"].Content![mediaType] = new OpenApiMediaType { Schema = new OpenApiSchema { Type = type } };
        }
    }
}
