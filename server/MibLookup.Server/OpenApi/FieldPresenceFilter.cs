using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MibLookup.Server.OpenApi;

/// <summary>Says which fields are always there and which can be null, by the serializer's rule: a null is left out, unless the field asks otherwise.</summary>
internal sealed class FieldPresenceFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema is not OpenApiSchema { Properties: { Count: > 0 } fields } record || context.Type == typeof(ProblemDetails))
        {
            return;
        }

        // A client that is generated today must take the fields that later versions add.
        record.AdditionalPropertiesAllowed = true;
        record.Required = new SortedSet<string>(StringComparer.Ordinal);
        var nullability = new NullabilityInfoContext();
        foreach (var property in context.Type.GetProperties())
        {
            var name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            if (!fields.TryGetValue(name, out var field))
            {
                continue;
            }

            var omitted = property.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition ?? JsonIgnoreCondition.WhenWritingNull;
            var canBeNull = nullability.Create(property).ReadState == NullabilityState.Nullable;
            if (omitted == JsonIgnoreCondition.Never || (omitted == JsonIgnoreCondition.WhenWritingNull && !canBeNull))
            {
                record.Required.Add(name);
            }

            if (field is OpenApiSchema inline)
            {
                inline.Type = canBeNull && omitted == JsonIgnoreCondition.Never ? inline.Type | JsonSchemaType.Null : inline.Type & ~JsonSchemaType.Null;
            }
        }
    }
}
