using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Rules;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Building;

/// <summary>Turns one parsed module into items, and reports whatever does not resolve.</summary>
internal sealed class ModuleBuilder
{
    private readonly ModuleScope scope;
    private readonly Edition edition;
    private readonly DiagnosticBag diagnostics;
    private readonly NameReporter names;
    private readonly ItemBuilder itemBuilder;
    private readonly Dictionary<string, int> blockedBy = [];

    public ModuleBuilder(ModuleScope scope, Edition edition, bool withProse)
    {
        (this.scope, this.edition, diagnostics) = (scope, edition, scope.Syntax.Diagnostics);
        names = new NameReporter(scope, diagnostics);
        itemBuilder = new ItemBuilder(scope, names, edition.Origin, withProse);
    }

    private ModuleSyntax Syntax => scope.Syntax;

    public CompiledModule Build()
    {
        var definitions = Syntax.Definitions.FindAll(IsItem);
        DropRepeats(definitions);
        var kinds = new KindFinder(scope, definitions);
        var items = definitions.ConvertAll(definition => itemBuilder.Build(definition, kinds.KindOf(definition)));
        var module = BuildModule(items);
        foreach (var missing in names.CheckImports())
        {
            blockedBy.TryAdd(missing, 0);
        }

        SmiRules.Check(new RuleContext(scope, module, definitions));
        var flaw = BaseModuleCheck.FindFlaw(Syntax, edition.Origin);
        if (flaw is not null)
        {
            diagnostics.Add(DiagnosticCode.BrokenBaseModule, 0, $"This copy of {scope.Name} lacks or alters {flaw}, so it does not take the place of the standard one.");
        }

        return new CompiledModule
        {
            Module = module,
            Diagnostics = diagnostics.Locate(Syntax.Source, scope.Name),
            Repairs = diagnostics.Repairs,
            ErrorCount = diagnostics.ErrorCount,
            Dependencies = [.. scope.Consulted],
            BlockedBy = blockedBy,
            TopNodes = itemBuilder.WithProse ? TopNodeFinder.Find(module, definitions) : [],
            IsBrokenBase = flaw is not null,
        };
    }

    private bool IsItem(Definition definition)
    {
        var first = scope.FindLocal(definition.Name, definition.IsType);
        if (definition.IsNamedArc)
        {
            return first == definition && OidResolver.Resolve(new Target(scope, definition)).Value is not null;
        }

        if (first != definition)
        {
            diagnostics.Add(DiagnosticCode.DuplicateName, definition.Symbol.Offset, $"{definition.Name} is defined more than once.");
        }

        // A SEQUENCE only repeats its row's columns.
        return definition.IsType ? first == definition && definition.Type?.Form is not (TypeForm.Sequence or TypeForm.SequenceOf)
            : ResolveOid(definition) is not null;
    }

    /// <summary>Of one name at one OID, keeps the first definition that is more than a bare node. At different OIDs, each stays.</summary>
    private void DropRepeats(List<Definition> definitions)
    {
        if (definitions.TrueForAll(definition => scope.FindLocal(definition.Name, definition.IsType) == definition))
        {
            return;
        }

        var kept = definitions.GroupBy(definition => (definition.Name, scope.Oids[definition.Ordinal]))
            .Select(repeats => repeats.FirstOrDefault(definition => definition.Macro != Keyword.None) ?? repeats.First()).ToHashSet();
        definitions.RemoveAll(definition => !kept.Contains(definition));
    }

    private Oid? ResolveOid(Definition definition)
    {
        var (oid, failure) = OidResolver.Resolve(new Target(scope, definition));
        names.CheckValue(definition, failure);
        if (failure?.MissingModule is { } missing)
        {
            blockedBy[missing] = blockedBy.GetValueOrDefault(missing) + 1;
        }

        return oid;
    }

    private MibModule BuildModule(List<MibItem> items)
    {
        var identity = Syntax.Identity;
        var isSmiV2 = identity is not null || scope.Name.StartsWith("SNMPv2-", StringComparison.Ordinal)
            || Syntax.Imports.Exists(clause => clause.Module.Name == "SNMPv2-SMI") || Syntax.Definitions.Exists(definition => definition.Macro == Keyword.NotificationType);
        return new MibModule
        {
            Name = scope.Name,
            Identity = identity is null ? null : scope.Oids[identity.Definition.Ordinal],
            LastUpdated = identity?.LastUpdated,
            Origin = edition.Origin,
            Digest = itemBuilder.WithProse ? edition.Digest : "",
            Language = isSmiV2 ? "SMIv2" : "SMIv1",
            Organization = itemBuilder.Text(identity?.Organization),
            Contact = itemBuilder.Text(identity?.Contact),
            Description = itemBuilder.Text(identity?.Definition.Description),
            Revisions = identity?.Revisions.ConvertAll(revision => new ModuleRevision(revision.Date, itemBuilder.Text(revision.Description))) ?? [],
            Imports =
            [
                .. Syntax.Imports.GroupBy(clause => clause.Module.Name, (module, clauses) =>
                    new ModuleImport(module, [.. clauses.SelectMany(clause => clause.Symbols, (_, symbol) => symbol.Name).Distinct()])),
            ],
            Items = items,
        };
    }
}
