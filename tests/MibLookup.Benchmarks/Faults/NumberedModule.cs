using System.Security.Cryptography;
using System.Text;
using MibLookup.Model;
using MibLookup.Testing;
using Oid = MibLookup.Model.Oid;

namespace MibLookup.Benchmarks.Faults;

/// <summary>
/// A module whose whole content follows from its number, so that a check knows what to expect. Most have a node in the
/// module before them, which makes an arrival or a removal compile a second module again.
/// </summary>
internal sealed record NumberedModule(int Number)
{
    private const string NameStart = "NUMBERED";
    private const uint FirstArc = 1_000_000;

    public string Name => $"{NameStart}{Number}-MIB";

    public Oid Identity => new(1, 3, 6, 1, 4, 1, FirstArc + (uint)Number);

    public int Objects => 20 + (Number * 37 % 200);

    public NumberedModule? Host => Number % 4 == 0 ? null : new(Number - 1);

    public string GuestNode => $"{Prefix}Guest";

    public string Text => SampleMib.Module(
        Name, Prefix, FirstArc + (uint)Number,
        string.Concat(Enumerable.Range(1, Objects).Select(Define)) + (Host is null ? "" : $"{GuestNode} OBJECT IDENTIFIER ::= {{ {Host.Prefix}MIB 9999 }}"),
        Host is null ? "" : $"{Host.Prefix}MIB FROM {Host.Name}");

    public ModuleOffer Offer => new(
        Name, Identity, new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc), Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text))),
        [new TopNode($"{Prefix}MIB", Identity)]);

    private string Prefix => $"numbered{Number}";

    public static NumberedModule? Named(string name) =>
        name.StartsWith(NameStart, StringComparison.Ordinal) && int.TryParse(name.AsSpan(NameStart.Length..^"-MIB".Length), out var number) ? new(number) : null;

    public static List<NumberedModule> Range(int first, int count) => [.. Enumerable.Range(first, count).Select(number => new NumberedModule(number))];

    /// <returns>The path of a new folder with a file for each module.</returns>
    public static string WriteAll(TempFolder folder, IReadOnlyList<NumberedModule> modules)
    {
        foreach (var module in modules)
        {
            folder.Write($"from-{modules[0].Number}/{module.Name}", module.Text);
        }

        return folder.PathTo($"from-{modules[0].Number}");
    }

    public string ObjectName(int arc) => $"{Prefix}Gauge{arc}";

    private string Define(int arc) => SampleMib.Object(ObjectName(arc), $"{Prefix}MIB {arc}", description: $"The pressure in pipe {arc} of plant {Number}.");
}
