using System.Text.RegularExpressions;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Words DEFVAL clauses, which the compiler keeps as free text. Only a value of a form that suits the type is written.</summary>
internal sealed partial class DefaultValues(WritingScope scope)
{
    // Many objects may have their defaults from one long list.
    private readonly Dictionary<IReadOnlyList<NamedNumber>, (ILookup<string, long> Exact, ILookup<string, long> Folded, Dictionary<long, string> Written)> labelsOf = [];

    /// <summary>The value in its braces, or null.</summary>
    public string? Of(string? value, MibSyntax? syntax, string owner)
    {
        if (value is null)
        {
            return null;
        }

        if (Word(value, syntax) is { } written)
        {
            return $"{{ {written} }}";
        }

        scope.Mends.Tidy($"The DEFVAL of {owner} is left out: {value} is no value of its type.");
        return null;
    }

    private string? Label(string name, IReadOnlyList<NamedNumber> values)
    {
        if (!labelsOf.TryGetValue(values, out var labels))
        {
            labels = labelsOf[values] = (
                values.ToLookup(label => label.Name, label => label.Value),
                values.ToLookup(label => label.Name, label => label.Value, StringComparer.OrdinalIgnoreCase),
                LegalNames.OfLabels(values).ToDictionary(pair => pair.Original.Value, pair => pair.Label));
        }

        return labels.Exact[name].Concat(labels.Folded[name]).Select(number => labels.Written[number]).FirstOrDefault();
    }

    private string? Bits(string list, IReadOnlyList<NamedNumber> values)
    {
        var labels = Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries), name => Label(name, values));
        return labels.Contains(null) ? null : labels.Length == 0 ? "{ }" : $"{{ {string.Join(", ", labels)} }}";
    }

    [GeneratedRegex(@"^('[0-9A-Fa-f]*'[Hh]|'[01]*'[Bb])\z")]
    private static partial Regex HexOrBinary();

    [GeneratedRegex(@"^-?[0-9]{1,20}\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"^\{( [0-9]{1,10})+ \}\z")]
    private static partial Regex Arcs();

    private string? Word(string value, MibSyntax? syntax) => (syntax, value) switch
    {
        (null or { Base: null }, _) => null,
        ({ Base: BaseType.ObjectIdentifier }, _) => Arcs().IsMatch(value) ? value : scope.UseValue(value),
        (_, ['\'', ..]) => HexOrBinary().IsMatch(value) ? value : null,
        ({ Base: BaseType.Bits, Values: { } bits }, ['{', .. var list, '}']) => Bits(list, bits),
        ({ Base: BaseType.OctetString }, ['"', .. var content, '"']) => SmiText.Quote(content),
        ({ Base: BaseType.OctetString or BaseType.Bits }, _) => null,
        _ when Number().IsMatch(value) => value,
        _ => Label(value, syntax.Values ?? []),
    };
}
