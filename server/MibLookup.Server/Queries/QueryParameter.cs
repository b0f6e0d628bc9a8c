using System.Globalization;
using System.Text.Json.Nodes;
using MibLookup.Model;
using MibLookup.Server.Settings;
using Microsoft.OpenApi;

namespace MibLookup.Server.Queries;

/// <summary>A query parameter that takes any text. One declaration checks the value, reads it and documents it.</summary>
internal class QueryParameter(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>The value, or null if there is none. A form sends its blank fields, so an empty value counts as none.</summary>
    public string? TextIn(HttpRequest request) => request.Query[name] is [{ Length: > 0 } text, ..] ? text : null;

    /// <summary>Null if the text is valid; else what completes the sentence "It must be ...".</summary>
    public virtual string? Refuse(string text, HttpRequest request) => null;

    public virtual OpenApiSchema CreateSchema() => new() { Type = JsonSchemaType.String };
}

/// <summary>A switch whose values are the wire names of an enumeration.</summary>
internal sealed class ChoiceParameter<T>(string name, string description) : QueryParameter(name, description)
    where T : struct, Enum
{
    public T? ValueIn(HttpRequest request) => WireNames.Parse<T>(TextIn(request));

    public override string? Refuse(string text, HttpRequest request) =>
        WireNames.Parse<T>(text) is null ? Spelling.Alternatives(WireNames.All<T>()) : null;

    public override OpenApiSchema CreateSchema() =>
        new() { Type = JsonSchemaType.String, Enum = [.. WireNames.All<T>().Select(choice => (JsonNode)choice)] };
}

internal sealed class FlagParameter(string name, string description) : QueryParameter(name, description)
{
    public bool ValueIn(HttpRequest request) => bool.TryParse(TextIn(request), out var flag) && flag;

    public override string? Refuse(string text, HttpRequest request) => bool.TryParse(text, out _) ? null : "true or false";

    public override OpenApiSchema CreateSchema() => new() { Type = JsonSchemaType.Boolean };
}

/// <summary>An unsigned 32-bit number, such as an arc.</summary>
internal sealed class NumberParameter(string name, string description) : QueryParameter(name, description)
{
    public uint? ValueIn(HttpRequest request) => Parse(TextIn(request));

    public override string? Refuse(string text, HttpRequest request) => Parse(text) is null ? $"a whole number from 0 to {uint.MaxValue}" : null;

    public override OpenApiSchema CreateSchema() => new() { Type = JsonSchemaType.Integer, Format = "int64", Minimum = "0" };

    public static uint? Parse(string? text) => uint.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}

/// <summary>The <c>limit</c> of a paged answer, which the operator's <c>Limits.PageSize</c> caps.</summary>
internal sealed class PageSizeParameter(int? usual = null)
    : QueryParameter("limit", $"The most entries on the page. The default is {usual?.ToString(CultureInfo.InvariantCulture) ?? "the server's limit"}.")
{
    public int ValueIn(HttpRequest request) => (int?)NumberParameter.Parse(TextIn(request)) ?? Math.Min(usual ?? int.MaxValue, Largest(request));

    public override string? Refuse(string text, HttpRequest request) => NumberParameter.Parse(text) is > 0 and var size && size <= Largest(request)
        ? null
        : $"a whole number from 1 to {Largest(request)} (the server's Limits.PageSize)";

    public override OpenApiSchema CreateSchema() => new() { Type = JsonSchemaType.Integer, Format = "int32", Minimum = "1" };

    private static int Largest(HttpRequest request) => request.HttpContext.RequestServices.GetRequiredService<ServerSettings>().Limits.PageSize;
}
