using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>Rules about a module as a whole.</summary>
internal static class ModuleRules
{
    public static void Check(RuleContext context)
    {
        CheckIdentity(context);
        CheckImports(context);
        CheckGroups(context);
    }

    private static void CheckIdentity(RuleContext context)
    {
        var syntax = context.Scope.Syntax;
        if (syntax.Identity is not { } identity)
        {
            if (context.IsSmiV2 && syntax.Definitions is [var first, ..])
            {
                context.Report(DiagnosticCode.MisplacedIdentity, first.Symbol, "The module is SMIv2, and has no MODULE-IDENTITY.");
            }

            return;
        }

        var at = identity.Definition.Symbol;
        if (syntax.Definitions.Find(definition => !definition.IsNamedArc) != identity.Definition)
        {
            context.Report(DiagnosticCode.MisplacedIdentity, at, "The MODULE-IDENTITY is not the first definition.");
        }

        if (identity.Organization is null || identity.Contact is null)
        {
            context.Report(DiagnosticCode.MissingClause, at, $"{at.Name} has no {(identity.Organization is null ? "ORGANIZATION" : "CONTACT-INFO")}.");
        }

        var dates = identity.Revisions.Select(revision => revision.Date).Prepend(identity.LastUpdated).OfType<DateTime>().ToList();
        if (dates.Zip(dates.Skip(1)).Any(pair => pair.First < pair.Second))
        {
            context.Report(DiagnosticCode.RevisionOrder, at, "A REVISION is later than LAST-UPDATED, or than the revision above it.");
        }
    }

    private static void CheckImports(RuleContext context)
    {
        var syntax = context.Scope.Syntax;
        foreach (var first in syntax.Definitions.DistinctBy(definition => definition.Macro))
        {
            if (first.Macro != Keyword.None && !context.Scope.Imports.Contains(first.Macro.Spelling()))
            {
                context.Report(DiagnosticCode.NotImported, first.Symbol, $"The macro {first.Macro.Spelling()} is not imported.");
            }
        }

        var unused = context.Scope.Imports.Select(import => (string?)import.Key).ToHashSet();
        for (var index = 0; index < syntax.Definitions.Count && unused.Count > 0; index++)
        {
            RemoveUsed(unused, syntax.Definitions[index]);
        }

        foreach (var symbol in syntax.Imports.SelectMany(clause => clause.Symbols).Where(symbol => unused.Contains(symbol.Name)))
        {
            context.Report(DiagnosticCode.UnusedImport, symbol, $"{symbol.Name} is imported and never used.");
        }
    }

    private static void RemoveUsed(HashSet<string?> names, Definition definition)
    {
        names.Remove(definition.Macro.Spelling());
        names.Remove(definition.Type?.Symbol.Name);
        names.Remove(definition.Value?[0].Name);
        names.Remove(definition.DefaultValue);
        if (definition is { Index: null, Augments: null, Objects: null, Sections: null })
        {
            return;
        }

        var refinements = definition.Sections?.SelectMany(section => section.Refinements) ?? [];
        string?[] rest =
        [
            definition.Augments?.Name,
            .. definition.Index?.Select(entry => entry.Symbol.Name) ?? [],
            .. definition.Objects?.Select(symbol => symbol.Name) ?? [],
            .. definition.Sections?.SelectMany(section => section.Groups.Concat(section.OptionalGroups.Select(group => group.Symbol)), (_, group) => group.Name) ?? [],
            .. refinements.SelectMany(refinement => new[] { refinement.Name, refinement.Type?.Symbol.Name, refinement.WriteType?.Symbol.Name, refinement.DefaultValue }),
        ];
        names.ExceptWith(rest);
    }

    /// <summary>A module with no groups at all has opted out of conformance, and listing every object would say nothing.</summary>
    private static void CheckGroups(RuleContext context)
    {
        var members = context.Module.Items.Where(item => item.Kind == ItemKind.Group).SelectMany(group => group.Objects ?? [], (_, member) => member.Name).ToHashSet();
        foreach (var (item, definition) in members.Count == 0 ? [] : context.Items)
        {
            if ((item.Kind == ItemKind.Notification || (item.HasInstances && item.Access != "not-accessible")) && !members.Contains(item.Name))
            {
                context.Report(DiagnosticCode.NotInGroup, definition.Symbol, $"{item.Name} is in no group.");
            }
        }
    }
}
