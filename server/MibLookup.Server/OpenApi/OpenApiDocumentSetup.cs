using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Hosting;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>The OpenAPI document, and the page at <c>/swagger</c> that shows it.</summary>
internal static class OpenApiDocumentSetup
{
    public const string DocumentPath = $"/swagger/{DocumentName}/swagger.json";

    private const string DocumentName = "v1";

    public static void AddOpenApiDocument(this IServiceCollection services)
    {
        services.AddEndpointsApiExplorer();
        services.AddSingleton<ISerializerDataContractResolver>(new JsonSerializerDataContractResolver(JsonSerializerOptions.Web));
        services.AddSwaggerGen(options =>
        {
            options.SwaggerDoc(DocumentName, new OpenApiInfo
            {
                Title = "MIB Lookup",
                Version = ProductVersion.Text,
                Description = "Looks up what SNMP MIB modules define. The schemas here are the JSON; format= or Accept gives XML or a page.",
            });

            // HEAD works wherever GET does, and would only list each route twice.
            options.DocInclusionPredicate((_, route) => route.HttpMethod != HttpMethods.Head);
            options.MapType<Oid>(() => new OpenApiSchema { Type = JsonSchemaType.String, Example = "1.3.6.1.2.1.2.2.1.8" });

            // By default an arc would be an int32 and a bound of a range a double, and neither holds every value.
            options.MapType<uint>(() => new OpenApiSchema { Type = JsonSchemaType.Integer, Format = "int64", Minimum = "0" });
            options.MapType<decimal>(() => new OpenApiSchema { Type = JsonSchemaType.Number, Format = "decimal" });
            options.AddSecurityDefinition(AccessFilter.SchemeName, AccessFilter.Scheme);
            options.OperationFilter<QueryParameterFilter>();
            options.OperationFilter<RequestBodyFilter>();
            options.OperationFilter<OtherFormatsFilter>();
            options.OperationFilter<AccessFilter>();
            options.SchemaFilter<FieldPresenceFilter>();
            options.SchemaFilter<SuggestionsFilter>();
        });
    }

    // In a branch, so that other requests do not pass through Swashbuckle's path matching.
    public static void UseOpenApiDocument(this IApplicationBuilder app) => app.UseWhen(
        context => context.Request.Path.StartsWithSegments("/swagger"),
        branch => branch.UseSwagger().UseSwaggerUI(options =>
        {
            options.DocumentTitle = "MIB Lookup API";
            options.SwaggerEndpoint($"{DocumentName}/swagger.json", "MIB Lookup");
        }));
}
