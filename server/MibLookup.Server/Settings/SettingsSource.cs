using System.Collections;
using System.Text.Json;

namespace MibLookup.Server.Settings;

/// <summary>One place that settings come from.</summary>
/// <param name="BaseFolder">What a relative path in it is relative to.</param>
/// <param name="Spell">Writes a key such as <c>Federation:Mirror</c> the way this source does, for messages.</param>
/// <param name="Label">Goes before each message about it.</param>
internal sealed record SettingsSource(IConfiguration Values, string BaseFolder, Func<string, string> Spell, string Label = "")
{
    private const string VariablePrefix = "MIBLOOKUP_";

    private static readonly HashSet<string> ClientVariables = new(["MIBLOOKUP_SERVER", "MIBLOOKUP_CACHE", "MIBLOOKUP_TOKEN"], StringComparer.OrdinalIgnoreCase);

    /// <exception cref="SettingsException">The file cannot be read, or is not a JSON object.</exception>
    public static SettingsSource FromFile(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            var values = new ConfigurationBuilder().AddJsonStream(stream).Build();
            return new SettingsSource(values, Path.GetDirectoryName(Path.GetFullPath(path))!, key => key.Replace(':', '.'), $"{path}: ");
        }
        catch (JsonException exception)
        {
            throw new SettingsException([$"{path}:{exception.LineNumber + 1}:{exception.BytePositionInLine + 1}: the settings are not valid JSON."]);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            throw new SettingsException([$"{path}: cannot read the settings. {exception.Message}"]);
        }
    }

    /// <summary>Reads <c>MIBLOOKUP_FEDERATION__MIRROR</c> and the like. An empty variable counts as not set.</summary>
    public static SettingsSource FromEnvironment(IDictionary variables)
    {
        var values = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in variables.Keys.Cast<string>().Order(StringComparer.Ordinal))
        {
            if (name.StartsWith(VariablePrefix, StringComparison.OrdinalIgnoreCase)
                && !ClientVariables.Contains(name)
                && variables[name] is string { Length: > 0 } value)
            {
                values[name[VariablePrefix.Length..].Replace("__", ":", StringComparison.Ordinal)] = value;
            }
        }

        return InMemory(values, key => VariablePrefix + key.Replace(":", "__", StringComparison.Ordinal).ToUpperInvariant());
    }

    /// <param name="options">For each setting, what its option was given: nothing, one value or several.</param>
    public static SettingsSource FromOptions(IReadOnlyDictionary<string, string[]> options)
    {
        var values = options.SelectMany(option => option.Value.Select(
            (value, index) => KeyValuePair.Create(option.Value.Length == 1 ? option.Key : $"{option.Key}:{index}", (string?)value)));
        return InMemory(values, key => OptionOf(key.Split(':')[0])) with { EmptyMeansUnset = false };
    }

    /// <summary>False for options, where <c>--data ""</c> is most likely a shell variable that was never set.</summary>
    public bool EmptyMeansUnset { get; private init; } = true;

    private static string OptionOf(string setting) => setting == nameof(ServerSettings.Upstreams) ? "--upstream" : $"--{setting.ToLowerInvariant()}";

    private static SettingsSource InMemory(IEnumerable<KeyValuePair<string, string?>> values, Func<string, string> spell) =>
        new(new ConfigurationBuilder().AddInMemoryCollection(values).Build(), Environment.CurrentDirectory, spell);
}
