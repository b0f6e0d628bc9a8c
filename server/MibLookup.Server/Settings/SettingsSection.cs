namespace MibLookup.Server.Settings;

/// <summary>
/// Reads one group of settings from one source. A value that is absent or invalid reads as null, and an invalid one leaves a fault.
/// Unlike the framework's binder, it reports every fault at once, and names each as its source spells it.
/// </summary>
internal sealed class SettingsSection(SettingsSource source, IConfiguration values, List<string> faults)
{
    private readonly List<string> knownNames = [];

    /// <summary>Lets <paramref name="read"/> take the settings that it knows, then reports whatever else the section holds.</summary>
    public T Read<T>(Func<SettingsSection, T> read)
    {
        var result = read(this);
        foreach (var unknown in values.GetChildren().Where(child => !knownNames.Contains(child.Key, StringComparer.OrdinalIgnoreCase)))
        {
            var group = unknown.Path[..^unknown.Key.Length];
            var advice = Spelling.Nearest(unknown.Key, knownNames) is { } nearest
                ? $"Did you mean {source.Spell(group + nearest)}?"
                : $"The settings here are {string.Join(", ", knownNames)}.";
            Report(unknown, $"is not a setting. {advice}");
        }

        return result;
    }

    public T? Value<T>(string name, SettingType<T> type) => Parse(Find(name), type);

    /// <summary>Reads a list. A single value counts as a list of one, which is how a variable gives it.</summary>
    public IReadOnlyList<T>? List<T>(string name, SettingType<T> type)
    {
        var setting = Find(name);
        if (!setting.Exists())
        {
            return null;
        }

        var single = HasValue(setting) ? Convert(setting, type) : default;
        return [.. Entries(setting).Select(entry => Parse(entry.Setting, type)).Prepend(single).OfType<T>()];
    }

    public T Group<T>(string name, Func<SettingsSection, T> read) => Group(Find(name), read);

    /// <summary>Reads a list of groups over the list so far, entry by entry, so that a variable can add a secret to an entry from the file.</summary>
    public IReadOnlyList<T> Groups<T>(string name, IReadOnlyList<T> earlier, Func<SettingsSection, T?, T> read)
    {
        var setting = Find(name);
        if (HasValue(setting))
        {
            Report(setting, "must be a list of groups of settings.");
        }

        var merged = earlier.ToList();
        foreach (var (index, entry) in Entries(setting))
        {
            var group = Group(entry, section => read(section, earlier.ElementAtOrDefault(index)));
            if (index < earlier.Count)
            {
                merged[index] = group;
            }
            else
            {
                merged.Add(group);
            }
        }

        return merged;
    }

    private T Group<T>(IConfigurationSection setting, Func<SettingsSection, T> read)
    {
        if (HasValue(setting))
        {
            Report(setting, "must be a group of settings, not a single value.");
        }

        return new SettingsSection(source, setting, faults).Read(read);
    }

    private IConfigurationSection Find(string name)
    {
        knownNames.Add(name);
        return values.GetSection(name);
    }

    private bool HasValue(IConfigurationSection setting) => setting.Value is { } text && (text.Length > 0 || !source.EmptyMeansUnset);

    private List<(int Index, IConfigurationSection Setting)> Entries(IConfigurationSection list)
    {
        List<(int, IConfigurationSection)> entries = [];
        foreach (var entry in list.GetChildren())
        {
            if (ushort.TryParse(entry.Key, out var index))
            {
                entries.Add((index, entry));
            }
            else
            {
                Report(entry, $"is not a setting: {source.Spell(list.Path)} is a list.");
            }
        }

        return entries;
    }

    private T? Parse<T>(IConfigurationSection setting, SettingType<T> type)
    {
        if (setting.GetChildren().Any())
        {
            Report(setting, $"must be {type.Expected}, not a list or a group.");
            return default;
        }

        return HasValue(setting) ? Convert(setting, type) : default;
    }

    private T? Convert<T>(IConfigurationSection setting, SettingType<T> type)
    {
        var value = type.Parse(setting.Value!, source.BaseFolder);
        if (value is null)
        {
            Report(setting, type.IsSecret ? $"must be {type.Expected}." : $"must be {type.Expected}, not '{setting.Value}'.");
        }

        return value;
    }

    private void Report(IConfigurationSection setting, string fault) => faults.Add($"{source.Label}{source.Spell(setting.Path)} {fault}");
}
