using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>A number or flag that is left out at its default is optional, though Swashbuckle requires whatever cannot be null.</summary>
internal sealed class OmittedFieldFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context) => schema.Required?.ExceptWith(
        from property in context.Type.GetProperties()
        where property.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition == JsonIgnoreCondition.WhenWritingDefault
        select JsonNamingPolicy.CamelCase.ConvertName(property.Name));
}
