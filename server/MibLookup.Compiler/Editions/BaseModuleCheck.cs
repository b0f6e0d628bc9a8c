using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Editions;

/// <summary>Vendors ship cut-down and altered copies of the base modules. One of those must not change what every other module means.</summary>
internal static class BaseModuleCheck
{
    /// <summary>The first node or type that a copy of a base module lacks or alters. Null for a true copy, and for any other module.</summary>
    public static string? FindFlaw(ModuleSyntax copy, Origin origin)
    {
        if (origin == Origin.Starter || !StarterEditions.BaseModules.Contains(copy.Name))
        {
            return null;
        }

        var model = ModuleLibrary.StartersOnly.Find(copy.Name)[0];
        var scope = new ModuleScope(copy, ModuleLibrary.StartersOnly);
        return model.Syntax.Definitions.Find(wanted =>
            !wanted.IsNamedArc
            && (scope.FindLocal(wanted.Name, wanted.IsType) is not { } found || !new Target(model, wanted).MeansTheSameAs(new Target(scope, found), depth: 0)))?.Name;
    }
}
