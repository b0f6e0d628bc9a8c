using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>Rules about one definition's name, and which clauses it has.</summary>
internal static class ClauseRules
{
    private const int LongestName = 64;

    public static void Check(RuleContext context, MibItem item, Definition definition)
    {
        var at = definition.Symbol;
        if (item.Name.Length > LongestName)
        {
            context.Report(DiagnosticCode.NameTooLong, at, $"The name has {item.Name.Length} characters.");
        }

        if (context.IsSmiV2 && item.Name.Contains('-'))
        {
            context.Report(DiagnosticCode.HyphenInName, at, $"{item.Name} has a hyphen.");
        }

        if (MissingClause(context, item, definition) is { } clause)
        {
            context.Report(DiagnosticCode.MissingClause, at, $"{item.Name} has no {clause}.");
        }

        if (WordOfOtherVersion(context, definition) is { } word)
        {
            context.Report(DiagnosticCode.MixedSmi, at, $"{item.Name} uses '{word}', which {context.Module.Language} does not have.");
        }

        if (context.IsSmiV2 && item is { Kind: ItemKind.Table or ItemKind.Row, Access: not (null or "not-accessible") })
        {
            context.Report(DiagnosticCode.BadTable, at, $"The {item.Kind.ToWireName()} {item.Name} is {item.Access}, and should be not-accessible.");
        }

        CheckIndex(context, item, definition);
        CheckCarriedObjects(context, definition);
    }

    private static string? MissingClause(RuleContext context, MibItem item, Definition definition) => definition switch
    {
        { Macro: Keyword.None or Keyword.TrapType } => null,
        { Macro: Keyword.ObjectType, Access: null } => context.IsSmiV2 ? "MAX-ACCESS" : "ACCESS",
        { Macro: not Keyword.ModuleIdentity, Status: null } => "STATUS",
        { Description: null } when context.IsSmiV2 => "DESCRIPTION",
        { Index: null, Augments: null } when item.Kind == ItemKind.Row => "INDEX or AUGMENTS",
        { Objects: null } when item.Kind == ItemKind.Group => "members",
        _ => null,
    };

    private static string? WordOfOtherVersion(RuleContext context, Definition definition) => (context.IsSmiV2, definition) switch
    {
        (true, { Macro: Keyword.TrapType }) => "TRAP-TYPE",
        (true, { Status: "mandatory" or "optional" }) => definition.Status,
        (true, { Access: "write-only" }) => definition.Access,
        (false, { Macro: Keyword.ObjectType, Status: "current" }) => definition.Status,
        (false, { Access: "read-create" or "accessible-for-notify" }) => definition.Access,
        _ => null,
    };

    private static void CheckIndex(RuleContext context, MibItem item, Definition definition)
    {
        if (definition.Index is not { } entries)
        {
            return;
        }

        if (item.Kind != ItemKind.Row)
        {
            context.Report(DiagnosticCode.BadIndex, definition.Symbol, $"{item.Name} has an INDEX, and is no row.");
        }

        foreach (var (position, index) in (item.Indexes ?? []).Index())
        {
            var hasFixedLength = index.Syntax is { Base: not (null or BaseType.OctetString or BaseType.ObjectIdentifier or BaseType.Bits) }
                || (index.Syntax?.Sizes is [var size] && size.Min == size.Max);
            var fault = index.Implied && position < entries.Count - 1 ? "is IMPLIED, and is not the last index"
                : index.Implied && hasFixedLength ? "is IMPLIED, and has a fixed length"
                : index.Syntax?.Application is ApplicationType.Counter32 or ApplicationType.Counter64 ? "is a counter"
                : index.Syntax?.Ranges is [{ Min: < 0 }, ..] ? "can be negative"
                : null;
            if (fault is not null)
            {
                context.Report(DiagnosticCode.BadIndex, entries[position].Symbol, $"{index.Name} {fault}.");
            }
        }
    }

    private static void CheckCarriedObjects(RuleContext context, Definition definition)
    {
        if (definition is not { Macro: Keyword.NotificationType, Objects: { } objects })
        {
            return;
        }

        foreach (var symbol in objects)
        {
            if (OidResolver.FindValue(new Target(context.Scope, definition), symbol.Name)?.Definition.Access == "not-accessible")
            {
                context.Report(DiagnosticCode.InaccessibleObject, symbol, $"{definition.Name} carries {symbol.Name}, which is not-accessible.");
            }
        }
    }
}
