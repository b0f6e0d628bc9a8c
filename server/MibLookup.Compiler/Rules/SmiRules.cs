using MibLookup.Compiler.Resolution;

namespace MibLookup.Compiler.Rules;

/// <summary>Checks the rules that authors break most and that other tools, or managers, then trip over.</summary>
internal static class SmiRules
{
    public static void Check(RuleContext context)
    {
        // The base modules make the rules, and are written outside them.
        if (WellKnown.IsBase(context.Module.Name))
        {
            return;
        }

        ModuleRules.Check(context);
        TreeRules.Check(context);
        foreach (var (item, definition) in context.Items)
        {
            ClauseRules.Check(context, item, definition);
            ValueRules.Check(context, item, definition);
            PortabilityRules.Check(context, item, definition);
        }
    }
}
