using MibLookup.Model;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>Documents the bodies that handlers read themselves. Declared with <c>Accepts</c>, they would make routing refuse every other media type.</summary>
internal sealed class RequestBodyFilter : IOperationFilter
{
    private static OpenApiSchema Text => new() { Type = JsonSchemaType.String };

    private static OpenApiSchema File => new() { Type = JsonSchemaType.String, Format = "binary" };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        operation.RequestBody = operation.OperationId switch
        {
            "Upload" or "Lint" => Files("A MIB file, an RFC text or an archive."),
            "ImportNotes" => Files("A JSON or CSV file. Each note has a module, name, kind, language and text."),
            "PutNote" => Body("The note's text.", ("text/plain", Text), ("application/json", ObjectWith("text", Text))),
            "Translate" => Body(
                "Varbinds, or any text.",
                ("application/json", context.SchemaGenerator.GenerateSchema(typeof(TranslateRequest), context.SchemaRepository)),
                ("text/plain", Text)),
            "ReceiveMessage" => Body("A message that fits federation.xsd, signed in the MibLookup-Sender and MibLookup-Signature headers.", ("application/xml", Text)),
            _ => operation.RequestBody,
        };
    }

    private static OpenApiRequestBody Files(string description) => Body(
        $"{description} A form may hold several.",
        ("application/octet-stream", File),
        ("multipart/form-data", ObjectWith("file", new OpenApiSchema { Type = JsonSchemaType.Array, Items = File })));

    private static OpenApiRequestBody Body(string description, params (string MediaType, IOpenApiSchema Schema)[] forms) => new()
    {
        Description = description,
        Required = true,
        Content = forms.ToDictionary(form => form.MediaType, form => new OpenApiMediaType { Schema = form.Schema }),
    };

    private static OpenApiSchema ObjectWith(string field, OpenApiSchema schema) => new()
    {
        Type = JsonSchemaType.Object,
        Properties = new Dictionary<string, IOpenApiSchema> { [field] = schema },
        Required = new HashSet<string> { field },
    };
}
