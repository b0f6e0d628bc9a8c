using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace MibLookup.Model;

/// <summary>One step of a query: a name, or a number.</summary>
internal readonly record struct QueryStep(string? Name, uint Number);

/// <summary>What someone pasted, taken apart: <c>IF-MIB::ifDescr.7</c>, <c>.1.3.6.1</c>, <c>iso.org.dod</c>, <c>urn:oid:1.3.6</c>, <c>{ iso(1) 3 6 }</c>.</summary>
internal sealed partial record ObjectQuery(string? Module, IReadOnlyList<QueryStep> Steps)
{
    private const int LongestQuery = 4096;

    public static bool TryParse(string query, [NotNullWhen(true)] out ObjectQuery? parsed, [NotNullWhen(false)] out string? problem)
    {
        parsed = null;
        var text = query.AsSpan().Trim();
        if (text.IsEmpty || text.Length > LongestQuery)
        {
            problem = text.IsEmpty ? "Give an OID or a name, such as 1.3.6.1.2.1.1.1 or sysDescr." : $"A query has at most {LongestQuery} characters.";
            return false;
        }

        string? module = null;
        if (text.StartsWith("urn:oid:", StringComparison.OrdinalIgnoreCase))
        {
            text = text["urn:oid:".Length..];
        }
        else if (text is ['{', .. var asn1, '}'])
        {
            text = Blanks().Replace(asn1.Trim().ToString(), ".");
        }
        else if (text.IndexOf("::") is var colons and >= 0)
        {
            module = text[..colons].ToString();
            text = text[(colons + 2)..];
            if (!Name().IsMatch(module) || text.IsEmpty)
            {
                problem = "'::' needs a module before it and a name after it, as in IF-MIB::ifDescr.";
                return false;
            }
        }

        List<QueryStep> steps = [];
        problem = ReadSteps(text.StartsWith('.') ? text[1..] : text, steps);
        parsed = problem is null ? new ObjectQuery(module, steps) : null;
        return problem is null;
    }

    private static string? ReadSteps(ReadOnlySpan<char> text, List<QueryStep> steps)
    {
        foreach (var range in text.Split('.'))
        {
            var part = text[range];
            if (steps.Count == Oid.MaxLength)
            {
                return Oid.TooLong;
            }

            // In "org(3)" the number says it all.
            part = part.EndsWith(')') && part.IndexOf('(') is var open and > 0 && Name().IsMatch(part[..open]) ? part[(open + 1)..^1] : part;
            if (!part.ContainsAnyExceptInRange('0', '9'))
            {
                if (!Oid.TryParseArc(part, out var arc, out var problem))
                {
                    return problem;
                }

                steps.Add(new QueryStep(null, arc));
            }
            else if (Name().IsMatch(part))
            {
                steps.Add(new QueryStep(part.ToString(), 0));
            }
            else
            {
                return $"'{part}' is neither a name nor a number from 0 to {uint.MaxValue}.";
            }
        }

        return null;
    }

    // Looser than RFC 2578, since vendors' names have underscores and leading digits.
    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_-]*\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
