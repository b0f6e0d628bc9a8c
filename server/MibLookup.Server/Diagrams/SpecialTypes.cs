using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>Tells a type that identifies one kind of thing, such as InterfaceIndex, from one that any table might use.</summary>
internal static class SpecialTypes
{
    private const string TwinSuffix = "OrZero";

    private static readonly HashSet<string> CommonModules = ["SNMPv2-SMI", "SNMPv2-TC", "RFC1155-SMI", "RFC1065-SMI", "INET-ADDRESS-MIB"];

    // By name as well, because old modules define their own copies.
    private static readonly HashSet<string> CommonNames =
    [
        "DisplayString", "SnmpAdminString", "OwnerString", "Utf8String", "LongUtf8String", "PhysAddress", "MacAddress", "IpAddress",
        "Ipv6Address", "Integer32", "Unsigned32", "TruthValue", "TimeFilter",
    ];

    /// <summary>The name of the type, which its OrZero twin shares. Null for a common type.</summary>
    public static string? Of(MibSyntax? syntax) =>
        syntax?.Chain is not [var (module, name), ..] || CommonModules.Contains(module) || CommonNames.Contains(name) ? null
        : name.EndsWith(TwinSuffix, StringComparison.Ordinal) ? name[..^TwinSuffix.Length]
        : name;
}
