using System.Collections.Frozen;
using MibLookup.Compiler.Lexing;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>The words that net-snmp's parser has built in.</summary>
internal static class NetSnmpWords
{
    private static readonly FrozenSet<string> Values =
    [
        "current", "deprecated", "obsolete", "mandatory", "optional",
        "read-only", "read-write", "read-create", "write-only", "not-accessible", "accessible-for-notify", "not-implemented",
    ];

    private static readonly FrozenSet<string> ValueTypes =
    [
        "Integer32", "Unsigned32", "UInteger32", "Counter", "Counter32", "Counter64", "Gauge", "Gauge32",
        "TimeTicks", "Opaque", "IpAddress", "NetworkAddress", "NsapAddress",
    ];

    private static readonly FrozenSet<string> MacroTypes = ["ObjectName", "NotificationName", "ObjectSyntax", "SimpleSyntax", "ApplicationSyntax"];

    /// <summary>Whether a definition cannot have this name. A built-in type may be defined again, to no effect.</summary>
    public static bool IsReserved(string name, bool isType) => Values.Contains(name) || IsKeyword(name) || (!isType && IsBuiltInType(name));

    public static bool IsBuiltInType(string name) => ValueTypes.Contains(name) || MacroTypes.Contains(name);

    /// <summary>A type that the SMI's macros are built from, and that no SYNTAX may name.</summary>
    public static bool IsMacroType(string name) => MacroTypes.Contains(name);

    /// <summary>Whether an object of this type may have a range, a size or labels of its own.</summary>
    public static bool TakesRestriction(MibSyntax syntax) => syntax is
    {
        Base: not BaseType.ObjectIdentifier,
        Application: not (ApplicationType.TimeTicks or ApplicationType.Counter64 or ApplicationType.IpAddress or ApplicationType.NetworkAddress),
    };

    private static bool IsKeyword(string name) => name.Length > 1 && char.IsAsciiLetterUpper(name[1])
        && Keywords.FindMisspelt(name) is not (Keyword.None or Keyword.Boolean) and var keyword && keyword.Spelling() == name;
}
