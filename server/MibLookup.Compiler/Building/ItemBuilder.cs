using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Compiler.Text;
using MibLookup.Model;

namespace MibLookup.Compiler.Building;

/// <summary>Turns one definition into an item, with the names in its clauses resolved.</summary>
internal sealed class ItemBuilder(ModuleScope scope, NameReporter names, Origin origin, bool withProse)
{
    // RFC 2578 allows one step, but some rows augment a row that augments another.
    private const int MostAugmentSteps = 8;

    private readonly LineCounter lines = new(scope.Syntax.Source);

    // The rows that augment one row share its list.
    private readonly Dictionary<Definition, List<IndexObject>> indexesOfRow = [];

    public bool WithProse => withProse;

    public string? Text(TextSpan? span) => withProse && span is { } text ? Prose.Dedented(scope.Syntax.Source.Span, text) : null;

    public MibItem Build(Definition definition, ItemKind kind)
    {
        var user = new Target(scope, definition);
        return new MibItem
        {
            Module = scope.Name,
            Origin = origin,
            Name = definition.Name,
            Kind = kind,
            Oid = scope.Oids[definition.Ordinal],
            Macro = definition.Macro == Keyword.None ? null : definition.Macro.Spelling(),
            Status = definition.Status,
            Access = definition.Access,
            Syntax = SyntaxOf(user, kind),
            Units = Text(definition.Units),
            DefaultValue = definition.DefaultValue,
            Indexes = kind is ItemKind.Row or ItemKind.Table ? IndexesOf(user) : null,
            Augments = definition.Augments is { } row ? Refer(user, row) : null,
            Objects = definition.Objects is { } objects ? ReferToAll(user, objects) : null,
            Requires = kind == ItemKind.Compliance ? Requirements(user) : null,
            ProductRelease = Text(definition.ProductRelease),
            Supports = kind == ItemKind.Capabilities ? SupportedModules(user) : null,
            Description = Text(definition.Description),
            Reference = Text(definition.Reference),
            Line = lines.LineAt(definition.Symbol.Offset),
        };
    }

    private MibSyntax? SyntaxOf(Target user, ItemKind kind) => (user.Definition.Type, kind) switch
    {
        (null, _) => null,
        ({ } type, ItemKind.Table or ItemKind.Row) => new MibSyntax { Type = type.Symbol.Name },
        ({ } type, ItemKind.Type) => TypeResolver.WithOwnClauses(user, Resolve(user, TypeResolver.SoleAlternative(type))),
        ({ } type, _) => Resolve(user, type),
    };

    private MibSyntax Resolve(Target user, TypeSyntax type)
    {
        var resolved = TypeResolver.Resolve(user, type);
        names.CheckType(user.Definition, type, resolved);
        return resolved.Value ?? TypeResolver.ResolveOrKeep(user, type);
    }

    private List<ItemReference> ReferToAll(Target user, List<Symbol> symbols) => symbols.ConvertAll(symbol => Refer(user, symbol));

    private ItemReference Refer(Target user, Symbol symbol)
    {
        names.CheckReference(user.Definition, symbol);
        return ReferenceTo(user, symbol.Name);
    }

    private static ItemReference ReferenceTo(Target user, string name) =>
        OidResolver.FindValue(user, name)?.Reference ?? new ItemReference(user.Scope.Imports[name].FirstOrDefault() ?? user.Scope.Name, name);

    private List<IndexObject>? IndexesOf(Target row)
    {
        foreach (var entry in row.Definition.Index?.Where(entry => TypeAsIndex(row, entry) is null) ?? [])
        {
            names.CheckReference(row.Definition, entry.Symbol);
        }

        for (var step = 0; step < MostAugmentSteps && row.Definition is { Index: null, Augments: { } augmented }; step++)
        {
            row = OidResolver.FindValue(row, augmented.Name) ?? row;
        }

        if (!indexesOfRow.TryGetValue(row.Definition, out var indexes) && row.Definition.Index is { } entries)
        {
            indexes = indexesOfRow[row.Definition] = entries.ConvertAll(entry => IndexObjectFor(row, entry));
        }

        return indexes;
    }

    private static IndexObject IndexObjectFor(Target row, IndexEntry entry)
    {
        var (module, name) = ReferenceTo(row, entry.Symbol.Name);
        var syntax = TypeAsIndex(row, entry) is { } type ? TypeResolver.ResolveOrKeep(row, type)
            : OidResolver.FindValue(row, entry.Symbol.Name) is { Definition.Type: { } declared } column ? TypeResolver.ResolveOrKeep(column, declared)
            : null;
        return new IndexObject(module, name) { Implied = entry.Implied, Syntax = syntax };
    }

    /// <summary>SMIv1 lets a type stand in an INDEX clause (RFC 1212, section 4.1.6).</summary>
    private static TypeSyntax? TypeAsIndex(Target row, IndexEntry entry) => entry.Type
        ?? (char.IsAsciiLetterUpper(entry.Symbol.Name[0]) && OidResolver.FindValue(row, entry.Symbol.Name) is null && TypeResolver.FindType(row, entry.Symbol.Name) is not null
            ? new TypeSyntax(TypeForm.Named, entry.Symbol)
            : null);

    private List<ComplianceModule>? Requirements(Target user) => user.Definition.Sections?.ConvertAll(section => new ComplianceModule(
        section.Module ?? scope.Name,
        section.Groups.ConvertAll(group => group.Name),
        section.OptionalGroups.ConvertAll(group => new OptionalGroup(group.Name, Text(group.Description))),
        section.Refinements.ConvertAll(refinement => Refine(user, section, refinement))));

    private List<SupportedModule>? SupportedModules(Target user) => user.Definition.Sections?.ConvertAll(section => new SupportedModule(
        section.Module ?? scope.Name,
        section.Groups.ConvertAll(group => group.Name),
        section.Refinements.ConvertAll(refinement => Refine(user, section, refinement))));

    private Refinement Refine(Target user, ConformanceSection section, RefinementClauses clauses) => new(clauses.Name)
    {
        Syntax = RefinedSyntax(user, section, clauses.Type),
        WriteSyntax = RefinedSyntax(user, section, clauses.WriteType),
        Access = clauses.Access,
        CreationRequires = clauses.Objects?.ConvertAll(symbol => symbol.Name),
        DefaultValue = clauses.DefaultValue,
        Description = Text(clauses.Description),
    };

    // A refinement of another module's object often names that module's type and does not import it. It costs no item, so it passes.
    private MibSyntax? RefinedSyntax(Target user, ConformanceSection section, TypeSyntax? type) =>
        type is null ? null : section.Module is null ? Resolve(user, type) : TypeResolver.ResolveOrKeep(user, type);
}
