using MibLookup.Server.Answers;

namespace MibLookup.Server.Queries;

/// <summary>
/// The query parameters that a route takes, as its endpoint's metadata. Anything else is refused before the handler runs:
/// a misspelt switch that was passed over would give an answer that looks right and is not.
/// </summary>
internal sealed class QueryRules(QueryParameter[] parameters)
{
    private readonly Dictionary<string, QueryParameter> byName =
        parameters.ToDictionary(parameter => parameter.Name, StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<QueryParameter> Parameters => parameters;

    public static Task EnforceAsync(HttpContext context, RequestDelegate next) =>
        context.Request.QueryString.HasValue && context.GetEndpoint()?.Metadata.GetMetadata<QueryRules>()?.FindFault(context.Request) is { } fault
            ? Answer.BadRequest(fault).ExecuteAsync(context)
            : next(context);

    private string? FindFault(HttpRequest request)
    {
        foreach (var (name, values) in request.Query)
        {
            if (!byName.TryGetValue(name, out var parameter))
            {
                return $"'{name}' is not a parameter of this route. " + (Spelling.Nearest(name, byName.Keys) is { } nearest
                    ? $"Did you mean {nearest}?"
                    : $"Use {Spelling.Alternatives(byName.Keys)}.");
            }

            if (values.Count > 1)
            {
                return $"The parameter {parameter.Name} is given more than once.";
            }

            if (values[0] is { Length: > 0 } text && parameter.Refuse(text, request) is { } expected)
            {
                return $"The parameter {parameter.Name} must be {expected}, not '{text}'.";
            }
        }

        return CommonParameters.Format.ValueIn(request) is { } format && CommonParameters.Encoding.ValueIn(request) is { } other && format != other
            ? "The parameters format and encoding mean the same, but ask for different formats."
            : null;
    }
}
