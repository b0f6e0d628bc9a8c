using System.Globalization;

namespace MibLookup.Model;

/// <summary>Writes the parts of a syntax so that two ways of saying the same come out alike.</summary>
internal static class SyntaxNotation
{
    public static string Value(NamedNumber value) => string.Create(CultureInfo.InvariantCulture, $"{value.Name}({value.Value})");

    /// <summary>In rising order, with those that touch joined.</summary>
    public static string? Ranges(IEnumerable<ValueRange>? ranges)
    {
        List<ValueRange> joined = [];
        foreach (var range in ranges?.OrderBy(range => range.Min) ?? Enumerable.Empty<ValueRange>())
        {
            if (joined is [.., var last] && range.Min - 1 <= last.Max)
            {
                joined[^1] = last with { Max = Math.Max(last.Max, range.Max) };
            }
            else
            {
                joined.Add(range);
            }
        }

        return joined.Count == 0 ? null : string.Join(" | ", joined.Select(range =>
            range.Min == range.Max ? range.Min.ToString("0", CultureInfo.InvariantCulture) : string.Create(CultureInfo.InvariantCulture, $"{range.Min:0}..{range.Max:0}")));
    }

    /// <summary>The type, and what the clause itself adds to it.</summary>
    public static string? Clause(MibSyntax? syntax) => syntax switch
    {
        { Refined: true, Values: { } values } => $"{syntax.Type} {{ {string.Join(", ", values.OrderBy(value => value.Value).Select(Value))} }}",
        { Refined: true, Sizes: { } sizes } => $"{syntax.Type} (SIZE ({Ranges(sizes)}))",
        { Refined: true, Ranges: { } ranges } => $"{syntax.Type} ({Ranges(ranges)})",
        _ => syntax?.Type,
    };
}
