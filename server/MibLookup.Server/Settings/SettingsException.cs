namespace MibLookup.Server.Settings;

/// <summary>The settings cannot be used. Each fault is one line that names the setting.</summary>
internal sealed class SettingsException(IEnumerable<string> faults) : Exception
{
    public IReadOnlyList<string> Faults { get; } = [.. faults];

    public override string Message => string.Join(Environment.NewLine, Faults);
}
