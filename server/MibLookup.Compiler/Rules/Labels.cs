using System.Runtime.CompilerServices;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>Searches an enumeration or BITS. A long one may be the type of any number of objects, so it is indexed, once.</summary>
internal static class Labels
{
    private const int LongestSearched = 64;

    private static readonly ConditionalWeakTable<IReadOnlyList<NamedNumber>, Index> Indexes = [];

    public static bool HasName(this IReadOnlyList<NamedNumber> values, string name) =>
        values.Count > LongestSearched ? IndexOf(values).Names.Contains(name) : values.Any(label => label.Name == name);

    public static bool HasNumber(this IReadOnlyList<NamedNumber> values, decimal number) =>
        values.Count > LongestSearched ? IndexOf(values).Numbers.Contains(number) : values.Any(label => label.Value == number);

    private static Index IndexOf(IReadOnlyList<NamedNumber> values) =>
        Indexes.GetValue(values, labels => new Index([.. labels.Select(label => label.Name)], [.. labels.Select(label => (decimal)label.Value)]));

    private sealed record Index(HashSet<string> Names, HashSet<decimal> Numbers);
}
