using System.CommandLine;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Commands;

/// <summary>The options that stand for settings.</summary>
internal sealed class SettingOptions
{
    public Option<string> Config { get; } = new("--config")
    {
        Description = "A JSON file of settings. MIBLOOKUP_ variables override it, and options override both.",
        HelpName = "FILE",
        Recursive = true,
    };

    public Option<string> Data { get; } = new("--data")
    {
        Description = $"The folder that holds the store [default: {new ServerSettings().Data}]",
        HelpName = "DIR",
        Recursive = true,
    };

    public Option<string[]> Urls { get; } = new("--urls")
    {
        Description = $"Where to listen. Repeat it, or put ';' between addresses [default: {ServerSettings.DefaultUrl}]",
        HelpName = "URL",
    };

    public Option<string[]> Mibs { get; } = new("--mibs")
    {
        Description = "Files or folders of MIB modules to import at the start, and then to watch. Repeatable.",
        HelpName = "PATH",
        AllowMultipleArgumentsPerToken = true,
    };

    public Option<string[]> Upstreams { get; } = new("--upstream")
    {
        Description = "Where to get the modules that are missing: another MIB Lookup server, or a URL with @mib@ for the module's name. Repeatable.",
        HelpName = "URL",
    };

    /// <exception cref="SettingsException">A setting is misspelt or invalid.</exception>
    public ServerSettings LoadSettings(ParseResult call)
    {
        var options = SettingsSource.FromOptions(new Dictionary<string, string[]>
        {
            [nameof(ServerSettings.Data)] = call.GetValue(Data) is { } data ? [data] : [],
            [nameof(ServerSettings.Urls)] = call.GetValue(Urls) ?? [],
            [nameof(ServerSettings.Mibs)] = call.GetValue(Mibs) ?? [],
            [nameof(ServerSettings.Upstreams)] = call.GetValue(Upstreams) ?? [],
        });
        var environment = SettingsSource.FromEnvironment(Environment.GetEnvironmentVariables());
        return call.GetValue(Config) is { } file
            ? SettingsLoader.Load(SettingsSource.FromFile(file), environment, options)
            : SettingsLoader.Load(environment, options);
    }
}
