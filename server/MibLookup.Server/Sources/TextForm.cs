using MibLookup.Server.Queries;

namespace MibLookup.Server.Sources;

/// <summary>How a request wants modules' texts.</summary>
internal readonly record struct TextForm(bool Repair, bool Ascii)
{
    public static TextForm Plain => default;

    public static FlagParameter RepairParameter { get; } = new("repair", "Uses a text that net-snmp loads, written from the compiled module, where the original has faults.");

    public static FlagParameter AsciiParameter { get; } = new("ascii", "Spells every other character in ASCII.");

    public static TextForm Of(HttpRequest request) => new(RepairParameter.ValueIn(request), AsciiParameter.ValueIn(request));
}
