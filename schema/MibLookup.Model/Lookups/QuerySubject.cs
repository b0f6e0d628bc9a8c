namespace MibLookup.Model;

/// <summary>What a query asks for, as far as that can be told without any module.</summary>
/// <param name="Module">The module before <c>::</c>.</param>
/// <param name="Oid">The OID, if the query is all numbers.</param>
internal sealed record QuerySubject(string? Module, Oid? Oid)
{
    /// <summary>Null for a malformed query.</summary>
    public static QuerySubject? Of(string query)
    {
        if (!ObjectQuery.TryParse(query, out var parsed, out _))
        {
            return null;
        }

        var steps = parsed.Steps;
        var root = steps[0].Text is { } name ? OidRoots.Find(name.ToLowerInvariant()) : steps[0].Number;
        var isNumeric = root is not null && steps.Skip(1).All(step => step.Kind == StepKind.Number);
        return new QuerySubject(parsed.Module, isNumeric ? new Oid([root!.Value, .. steps.Skip(1).Select(step => step.Number)]) : null);
    }
}
