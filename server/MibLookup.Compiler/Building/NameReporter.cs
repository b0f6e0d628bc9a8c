using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Building;

/// <summary>
/// Explains how a module's names resolved. The resolvers themselves stay silent, since they also work on behalf of importers.
/// Each name is reported once, and a definition that is lost only because its parent is gets no report of its own.
/// </summary>
internal sealed class NameReporter(ModuleScope scope, DiagnosticBag diagnostics)
{
    private readonly HashSet<string> reported = [];

    public void CheckValue(Definition definition, Failure? failure)
    {
        if (definition.Value is not [var first, ..] parts)
        {
            return;
        }

        if (OidResolver.RootArc(scope, first) is null)
        {
            Check(definition, new Symbol(first.Name!, first.Offset), isType: false, DiagnosticCode.UndefinedName, failure);
        }

        var isOwnFault = failure?.Culprit.Definition == definition;
        if (failure?.Fault == Fault.Circular)
        {
            diagnostics.Add(DiagnosticCode.CircularDefinition, first.Offset, $"The parents of {definition.Name} never reach a root, so it was left out.");
        }
        else if (isOwnFault && failure?.Fault is Fault.TooLong or Fault.UnknownArc)
        {
            var fault = failure.Fault == Fault.TooLong ? $"has over {Oid.MaxLength} arcs" : $"has '{parts.Skip(1).First(part => part.Number is null).Name}' where a number belongs, as a draft has until one is assigned";
            diagnostics.Add(DiagnosticCode.BadOidValue, first.Offset, $"The OID of {definition.Name} {fault}, so it was left out.");
        }
    }

    public void CheckType(Definition user, TypeSyntax type, Resolved<MibSyntax> resolved)
    {
        if (type.Form == TypeForm.Named)
        {
            Check(user, type.Symbol, isType: true, DiagnosticCode.UndefinedName, resolved.Failure);
        }

        if (resolved.Failure?.Fault == Fault.Circular)
        {
            diagnostics.Add(DiagnosticCode.CircularDefinition, type.Symbol.Offset, $"{type.Symbol.Name} does not reach a base type within {scope.Library.Limits.Nesting} steps (Limits.Nesting).");
        }
        else if (resolved.Value?.Base is { } baseType && (baseType is BaseType.OctetString or BaseType.Bits ? type.Ranges : type.Sizes) is not null)
        {
            var repair = type.Ranges is null ? "Only a string has a SIZE; it was left out." : "A string has no range; it was read as a SIZE.";
            diagnostics.Add(DiagnosticCode.BadRange, type.Symbol.Offset, repair);
        }
    }

    /// <summary>Checks a name in a list, which costs no item if it is unknown.</summary>
    public void CheckReference(Definition user, Symbol symbol) => Check(user, symbol, isType: false, DiagnosticCode.UndefinedReference, failure: null);

    /// <summary>Reports the modules that are missing, and the faulty imports that nothing uses. Returns the former.</summary>
    public List<string> CheckImports()
    {
        List<string> missing = [];
        foreach (var (module, symbols) in scope.Syntax.Imports)
        {
            var names = symbols.FindAll(symbol => !Keywords.FindMisspelt(symbol.Name).IsMacro());
            var editions = scope.Consult(module.Name);
            if (editions.Length == 0)
            {
                ReportMissing(module, names, missing);
                continue;
            }

            if (editions[0].Name != module.Name)
            {
                diagnostics.Add(DiagnosticCode.MisspeltModule, module.Offset, $"{module.Name} was read as {editions[0].Name}.");
            }

            foreach (var symbol in names.Where(symbol => !reported.Contains(symbol.Name)))
            {
                if (Defines(scope, symbol.Name))
                {
                    diagnostics.Add(DiagnosticCode.ImportShadowed, symbol.Offset, $"{symbol.Name} is also defined here, and that definition is used.");
                }
                else if (!Array.Exists(editions, edition => Defines(edition, symbol.Name)) && OidRoots.Find(symbol.Name) is null)
                {
                    diagnostics.Add(DiagnosticCode.WrongImport, symbol.Offset, $"{module.Name} does not define {symbol.Name}.");
                }
            }
        }

        return missing;
    }

    private static bool Defines(ModuleScope module, string name) => (module.FindLocal(name, isType: false) ?? module.FindLocal(name, isType: true)) is not null;

    private void ReportMissing(Symbol module, List<Symbol> names, List<string> missing)
    {
        var isSlip = WellKnown.LooksStandard(module.Name) && names.TrueForAll(symbol =>
            scope.FindElsewhere(symbol.Name, isType: char.IsAsciiLetterUpper(symbol.Name[0])).Route != Route.ModuleMissing);
        if (isSlip)
        {
            diagnostics.Add(DiagnosticCode.MisspeltModule, module.Offset, $"There is no {module.Name}; its names were taken from the standard modules.");
        }
        else
        {
            missing.Add(module.Name);
            diagnostics.Add(DiagnosticCode.MissingModule, module.Offset, $"{module.Name} is missing.");
        }
    }

    private void Check(Definition user, Symbol symbol, bool isType, DiagnosticCode ifUndefined, Failure? failure)
    {
        var (name, offset) = symbol;
        if (scope.FindLocal(name, isType, user) is not null || !reported.Add(name))
        {
            return;
        }

        var binding = scope.FindElsewhere(name, isType);
        var claimed = scope.Imports[name].FirstOrDefault();
        if (binding.Choose(depth: 0) is { } found)
        {
            ReportDetour(binding.Route, symbol, claimed, found);
            if (failure is { Fault: not Fault.Circular } && failure.Culprit.Scope != scope)
            {
                var cause = failure.MissingModule is { } missing ? $"{missing} is missing" : $"{failure.Culprit.Scope.Name}::{failure.Culprit.Definition.Name} has an error";
                diagnostics.Add(DiagnosticCode.BrokenImport, offset, $"{found.Scope.Name}::{name} does not resolve, because {cause}.");
            }
        }
        else if (binding.Candidates.Count > 0)
        {
            var rivals = string.Join(" or ", binding.Candidates.Select(candidate => $"{candidate.Scope.Name}::{candidate.Definition.Name}"));
            diagnostics.Add(DiagnosticCode.AmbiguousName, offset, $"{name} could be {rivals}, which differ.");
        }
        else if (binding.Route == Route.NotFound)
        {
            diagnostics.Add(ifUndefined, offset, claimed is null ? $"{name} is neither defined nor imported." : $"{claimed} does not define {name}.");
        }
    }

    private void ReportDetour(Route route, Symbol symbol, string? claimed, Target found)
    {
        var (name, offset) = symbol;
        switch (route)
        {
            case Route.FoundInOtherModule:
                diagnostics.Add(DiagnosticCode.WrongImport, offset, $"{claimed} does not define {name}; it was taken from {found.Scope.Name}.");
                break;
            case Route.FoundWithoutImport:
                diagnostics.Add(DiagnosticCode.NotImported, offset, $"{name} is not imported; it was taken from {found.Scope.Name}.");
                break;
            case Route.FoundInOtherCase:
                diagnostics.Add(DiagnosticCode.WrongCase, offset, $"{name} was read as {found.Definition.Name}.");
                break;
        }
    }
}
