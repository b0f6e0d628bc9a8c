using MibLookup.Model;

namespace MibLookup.Compiler.Editions;

/// <summary>The modules in <c>seed-mibs/</c>, which are built in.</summary>
public static class StarterEditions
{
    private const string Folder = "seed-mibs/";

    public static IReadOnlyList<Edition> All { get; } =
        [.. typeof(StarterEditions).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)).Order().Select(Load)];

    /// <summary>The modules that define the SMI itself, and that nearly every other module stands on.</summary>
    public static IReadOnlyList<string> BaseModules { get; } =
        ["SNMPv2-SMI", "SNMPv2-TC", "SNMPv2-CONF", "RFC1155-SMI", "RFC1065-SMI", "RFC-1212", "RFC-1215"];

    private static Edition Load(string resource)
    {
        using var stream = typeof(StarterEditions).Assembly.GetManifestResourceStream(resource)!;
        var text = new byte[stream.Length];
        stream.ReadExactly(text);
        return new Edition(resource[Folder.Length..], text, Origin.Starter);
    }
}
