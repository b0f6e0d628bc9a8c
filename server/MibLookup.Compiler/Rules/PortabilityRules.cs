using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Syntax;
using MibLookup.Compiler.Writing;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>What is plain enough in its meaning, and yet makes net-snmp give up on a module.</summary>
internal static class PortabilityRules
{
    public static void Check(RuleContext context, MibItem item, Definition definition)
    {
        if (NetSnmpWords.IsReserved(item.Name, definition.IsType))
        {
            context.Report(DiagnosticCode.ReservedWord, definition.Symbol, $"{item.Name} is a word of the SMI itself.");
        }

        if (item.Syntax is not { Base: not null } syntax || definition.Type is not { } type)
        {
            return;
        }

        if (definition.IsType && type.Form == TypeForm.Named && !NetSnmpWords.IsBuiltInType(type.Symbol.Name)
            && context.Scope.FindLocal(type.Symbol.Name, isType: true, definition)?.Ordinal > definition.Ordinal)
        {
            context.Report(DiagnosticCode.ForwardType, type.Symbol, $"{item.Name} is based on {type.Symbol.Name}, which is defined further down.");
        }

        if (type.Values is not null && (type.Ranges ?? type.Sizes) is not null)
        {
            context.Report(DiagnosticCode.BadRestriction, type.Symbol, $"{item.Name} has both labels and a range or size.");
        }
        else if (item.HasInstances && type.IsRefined && !NetSnmpWords.TakesRestriction(syntax))
        {
            context.Report(DiagnosticCode.BadRestriction, type.Symbol, $"{type.Symbol.Name} cannot be narrowed.");
        }
    }
}
