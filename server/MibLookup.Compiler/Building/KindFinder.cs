using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Building;

/// <summary>Tells what kind of item a definition is. An OBJECT-TYPE is a table, row, column or scalar by its place in the tree.</summary>
internal sealed class KindFinder(ModuleScope scope, List<Definition> definitions)
{
    // Only for a value that does not simply name its parent, which few modules have.
    private ILookup<Oid, Definition> ObjectsByOid =>
        field ??= definitions.Where(definition => definition.Macro == Keyword.ObjectType).ToLookup(definition => scope.Oids[definition.Ordinal]!);

    public ItemKind KindOf(Definition definition) => definition.IsType ? ItemKind.Type : definition.Macro switch
    {
        Keyword.ObjectType => KindOfObject(new Target(scope, definition)),
        Keyword.NotificationType or Keyword.TrapType => ItemKind.Notification,
        Keyword.ObjectGroup or Keyword.NotificationGroup => ItemKind.Group,
        Keyword.ModuleCompliance => ItemKind.Compliance,
        Keyword.AgentCapabilities => ItemKind.Capabilities,
        _ => ItemKind.Node,
    };

    private static bool IsTable(Target target) => FormOf(target) == TypeForm.SequenceOf;

    private static TypeForm? FormOf(Target target) => target.Definition.Type is { Form: TypeForm.Named } named
        ? target.Scope.FindLocal(named.Symbol.Name, isType: true)?.Type?.Form
        : target.Definition.Type?.Form;

    private static bool IsIndexed(Target target) => target.Definition.Index is not null || target.Definition.Augments is not null;

    // Modules from before RFC 1212, such as RFC1158-MIB, have rows with no INDEX. As in libsmi, what is under those counts as scalars.
    private ItemKind KindOfObject(Target target) =>
        IsTable(target) ? ItemKind.Table
        : IsRow(target) ? ItemKind.Row
        : ParentOf(target) is { } parent && IsIndexed(parent) && (IsTable(parent) || IsRow(parent)) ? ItemKind.Column
        : ItemKind.Scalar;

    private bool IsRow(Target target)
    {
        if (target.Definition.Macro != Keyword.ObjectType)
        {
            return false;
        }

        // Below a table, only a plain value is no row. Elsewhere, a stray INDEX on a plain value does not make one.
        return FormOf(target) == TypeForm.Sequence
            || (IsIndexed(target) ? IsBelowTable(target) || !HasPlainValue(target) : IsBelowTable(target) && !HasPlainValue(target));
    }

    private static bool HasPlainValue(Target target) => target.Definition.Type is { } type && TypeResolver.Resolve(target, type).Value?.Base is not null;

    private bool IsBelowTable(Target target) => ParentOf(target) is { } parent && IsTable(parent);

    private Target? ParentOf(Target target)
    {
        if (target.Definition.Value is [{ Name: { } name, Number: null }, _] && OidResolver.FindValue(target, name) is { } named
            && (named.Definition.Macro == Keyword.ObjectType || !named.Scope.IsRepeated(name)))
        {
            return named.Definition.Macro == Keyword.ObjectType ? named : null;
        }

        return target.Scope == scope && ObjectsByOid[scope.Oids[target.Definition.Ordinal]?.Parent ?? Oid.Empty].FirstOrDefault() is { } parent ? new Target(scope, parent) : null;
    }
}
