using System.Text.Json;

namespace MibLookup.Model;

/// <summary>How enumerations are spelt in JSON, query strings and exports: <c>column</c>, <c>proposed-standard</c>.</summary>
internal static class WireNames
{
    public static string ToWireName<T>(this T value)
        where T : struct, Enum => Table<T>.Names[value];

    /// <summary>Reads a wire name in any case. Unlike <see cref="Enum.TryParse{T}(string, out T)"/>, it takes no numbers or lists.</summary>
    public static T? Parse<T>(string? name)
        where T : struct, Enum => name is not null && Table<T>.Values.TryGetValue(name, out var value) ? value : null;

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(ToWireName);

    private static class Table<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> Names =
            Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));

        public static readonly Dictionary<string, T> Values =
            Names.ToDictionary(pair => pair.Value, pair => pair.Key, StringComparer.OrdinalIgnoreCase);
    }
}
