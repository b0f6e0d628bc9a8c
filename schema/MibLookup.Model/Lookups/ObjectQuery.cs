using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace MibLookup.Model;

internal enum StepKind
{
    Number,
    Name,

    /// <summary>An index value in brackets.</summary>
    Key,

    /// <summary>An index value in quotes.</summary>
    Quoted,
}

/// <summary>One step of a query. A number has no <paramref name="Text"/>.</summary>
internal readonly record struct QueryStep(StepKind Kind, string? Text, uint Number = 0);

/// <summary>What someone pasted, taken apart: <c>IF-MIB::ifDescr.7</c>, <c>ifDescr[7]</c>, <c>.1.3.6.1</c>, <c>iso.org.dod</c>, <c>urn:oid:1.3.6</c>, <c>{ iso(1) 3 6 }</c>.</summary>
internal sealed partial record ObjectQuery(string? Module, QueryStep[] Steps)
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
        else if (text.IndexOf("::") is var colons and >= 0 && !text[..colons].ContainsAny("[\"'"))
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
        parsed = problem is null ? new ObjectQuery(module, [.. steps]) : null;
        return problem is null;
    }

    private static string? ReadSteps(ReadOnlySpan<char> text, List<QueryStep> steps)
    {
        while (steps.Count < Oid.MaxLength)
        {
            var problem = steps.Count > 0 && text is ['[' or '"' or '\'', ..] ? ReadKey(ref text, steps) : ReadPart(ref text, steps);
            if (problem is not null || text.IsEmpty)
            {
                return problem;
            }

            if (text[0] is not ('.' or '['))
            {
                return $"'{text}' cannot follow an index value.";
            }

            text = text[0] == '.' ? text[1..] : text;
        }

        return Oid.TooLong;
    }

    private static string? ReadPart(ref ReadOnlySpan<char> text, List<QueryStep> steps)
    {
        var part = text.IndexOfAny('.', '[') is var end and >= 0 ? text[..end] : text;
        text = text[part.Length..];

        // In "org(3)" the number says it all.
        part = part.EndsWith(')') && part.IndexOf('(') is var open and > 0 && Name().IsMatch(part[..open]) ? part[(open + 1)..^1] : part;
        if (!part.ContainsAnyExceptInRange('0', '9'))
        {
            _ = Oid.TryParseArc(part, out var arc, out var problem);
            steps.Add(new QueryStep(StepKind.Number, null, arc));
            return problem;
        }

        steps.Add(new QueryStep(StepKind.Name, part.ToString()));
        return Name().IsMatch(part) ? null : $"'{part}' is neither a name nor a number from 0 to {uint.MaxValue}.";
    }

    private static string? ReadKey(ref ReadOnlySpan<char> text, List<QueryStep> steps)
    {
        var match = Key().Match(text.ToString());
        var quoted = match.Groups["quoted"];
        steps.Add(quoted.Success ? new QueryStep(StepKind.Quoted, Escape().Replace(quoted.Value, "$1")) : new QueryStep(StepKind.Key, match.Groups["bare"].Value.Trim()));
        text = text[match.Length..];
        return match.Success ? null : "An index value lacks its closing bracket or quote.";
    }

    // net-snmp puts "STRING: " before a value that has a display hint, and IMPLIED text in apostrophes.
    [GeneratedRegex("""\A(?:(?<open>\[)?(?<mark>["'])(?<quoted>(?:\\.|(?!\k<mark>)[^\\])*)\k<mark>(?(open)\])|\[(?:STRING: )?(?<bare>[^\]"']*)\])""")]
    private static partial Regex Key();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    // Looser than RFC 2578, since vendors' names have underscores and leading digits.
    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_-]*\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
