using MibLookup.Server.Queries;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>Documents each route's query parameters from the rules that check them, so that the two cannot drift apart.</summary>
internal sealed class QueryParameterFilter : IOperationFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var rules = context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<QueryRules>();
        foreach (var parameter in rules.SelectMany(rule => rule.Parameters))
        {
            (operation.Parameters ??= []).Add(new OpenApiParameter
            {
                Name = parameter.Name,
                In = ParameterLocation.Query,
                Description = parameter.Description,
                Schema = parameter.CreateSchema(),
            });
        }
    }
}
