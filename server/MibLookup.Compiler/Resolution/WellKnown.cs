using System.Text.RegularExpressions;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Parsing;
using MibLookup.Model;

namespace MibLookup.Compiler.Resolution;

/// <summary>The names that authors take for granted, because their own compiler had them built in.</summary>
internal static partial class WellKnown
{
    // RFC 1442's application types, which later editions of SNMPv2-SMI dropped, and loose spellings of ASN.1's own.
    private static readonly byte[] LooseTypesText = """
        SNMPv2-SMI DEFINITIONS ::= BEGIN
        UInteger32 ::= [APPLICATION 7] IMPLICIT INTEGER (0..4294967295)
        NsapAddress ::= [APPLICATION 5] IMPLICIT OCTET STRING (SIZE (1 | 4..21))
        Integer ::= INTEGER
        integer ::= INTEGER
        BOOLEAN ::= INTEGER
        OctetString ::= OCTET STRING
        ObjectIdentifier ::= OBJECT IDENTIFIER
        END
        """u8.ToArray();

    /// <summary>In the order of search: the later standard before the one it replaced.</summary>
    public static IReadOnlyList<string> Modules { get; } =
    [
        .. StarterEditions.BaseModules,
        "SNMPv2-MIB", "IF-MIB", "IANAifType-MIB", "INET-ADDRESS-MIB", "RFC1213-MIB", "SNMP-FRAMEWORK-MIB",
    ];

    /// <summary>Holds types that no module defines. They leave no trace in a type's chain.</summary>
    public static ModuleScope LooseTypes { get; } =
        new(ModuleParser.Parse("SNMPv2-SMI", LooseTypesText, CompilerLimits.Default), ModuleLibrary.StartersOnly);

    public static bool IsBase(string module) => StarterEditions.BaseModules.Contains(module);

    public static Target? Find(ModuleScope scope, string name, bool isType) =>
        Modules.Select(module => Binder.FindIn(scope, module, name, isType)).FirstOrDefault(found => found is not null)
        ?? (LooseTypes.FindLocal(name, isType) is { } loose ? new Target(LooseTypes, loose) : null);

    /// <summary>Whether a module name is a slip for a standard one, as RFC1155, RFC-1213, SNMPv2-SMI-v1 and SNMPv2-SIM are.</summary>
    public static bool LooksStandard(string module) =>
        StandardName().IsMatch(module) || StarterEditions.BaseModules.Any(known => known.StartsWith('S') && NearNames.Distance(module, known, limit: 2) <= 2);

    [GeneratedRegex(@"^(RFC[-_]?(1065|1155|1158|1212|1213|1215|144[234]|190[234]|257[89]|2580)|SNMP[-_]?v2[-_]?(SMI|TC|CONF))", RegexOptions.IgnoreCase)]
    private static partial Regex StandardName();
}
