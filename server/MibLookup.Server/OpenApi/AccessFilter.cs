using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>Documents where the token is needed or useful, and the answers that tell a client to wait or to ask elsewhere.</summary>
internal sealed class AccessFilter : IOperationFilter
{
    public const string SchemeName = "AdminToken";

    public static OpenApiSecurityScheme Scheme => new()
    {
        Type = SecuritySchemeType.Http,
        Scheme = "bearer",
        Description = "The server's AdminToken. Every write needs it. Other requests may send it, to see private modules and to have higher limits.",
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var responses = operation.Responses ??= [];
        var token = new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(SchemeName, context.Document)] = [] };

        // RequiresToken declares both statuses. A friend's message has a 401 of its own, for its signature.
        var needsToken = responses.ContainsKey("401") && responses.ContainsKey("403");
        if (needsToken)
        {
            operation.Security = [token];
        }
        else if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<QueryRules>().Any())
        {
            operation.Security = [[], token];
        }

        // Wrong tokens are counted, and so are the questions that a client makes this server put to others.
        if (needsToken || operation.Parameters?.Any(parameter => parameter.Name == CommonParameters.Remote.Name) == true)
        {
            var problem = new OpenApiMediaType { Schema = context.SchemaGenerator.GenerateSchema(typeof(ProblemDetails), context.SchemaRepository) };
            responses.TryAdd("429", new OpenApiResponse
            {
                Description = "Too Many Requests",
                Content = new Dictionary<string, OpenApiMediaType> { [JsonAnswers.ProblemMediaType] = problem },
            });
        }

        AddHeader(responses, "429", "Retry-After", JsonSchemaType.Integer, "How many seconds to wait.");
        AddHeader(responses, "307", "Location", JsonSchemaType.String, "The same request, at a server that holds the answer.");
    }

    private static void AddHeader(OpenApiResponses responses, string status, string name, JsonSchemaType type, string description)
    {
        if (responses.GetValueOrDefault(status) is OpenApiResponse response)
        {
            response.Headers ??= new Dictionary<string, IOpenApiHeader>();
            response.Headers[name] = new OpenApiHeader { Description = description, Schema = new OpenApiSchema { Type = type } };
        }
    }
}
