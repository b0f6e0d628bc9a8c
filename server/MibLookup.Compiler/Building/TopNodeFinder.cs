using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Building;

/// <summary>Finds the few nodes by which another server can tell that an OID belongs to this module.</summary>
internal static class TopNodeFinder
{
    private const int MostSiblings = 32;

    private static readonly HashSet<Oid?> BaseNodes =
    [
        .. StarterEditions.BaseModules.Select(name => ModuleLibrary.StartersOnly.Find(name)[0])
            .SelectMany(scope => scope.Syntax.Definitions.Where(definition => !definition.IsType), (scope, definition) => OidResolver.Resolve(new Target(scope, definition)).Value),
    ];

    /// <param name="definitions">The definition of each item, in the same order.</param>
    public static List<TopNode> Find(MibModule module, List<Definition> definitions)
    {
        // Many modules declare enterprises again, and would otherwise claim every vendor's OIDs.
        Dictionary<Oid, (MibItem Item, Definition Definition)> byOid = [];
        foreach (var (item, definition) in module.Items.Zip(definitions).Where(pair => pair.First.Oid is { Length: > 1 } oid && !BaseNodes.Contains(oid)))
        {
            byOid.TryAdd(item.Oid!, (item, definition));
        }

        var tops = Topmost(byOid.Keys);

        // Many also declare their vendor's root, so below a bare node the module's own branches are named too.
        var bareTops = tops.Where(top => byOid[top].Item.Macro is null).ToHashSet();
        var parents = bareTops.Count == 0 ? [] : byOid.Values
            .Where(pair => pair.Item.Kind is ItemKind.Scalar or ItemKind.Table or ItemKind.Notification)
            .Select(pair => pair.Item.Oid!.Parent).Distinct().Select(NearestDefined).OfType<Oid>();
        var branches = Topmost(parents.Where(IsBelowBareTop)).Concat(module.Identity is { } identity && byOid.ContainsKey(identity) && IsBelowBareTop(identity) ? [identity] : []);

        return
        [
            .. tops.Union(branches).GroupBy(oid => oid.Parent)
                .SelectMany(siblings => siblings.Count() > MostSiblings ? [ParentOf(siblings.First())] : siblings.Select(oid => new TopNode(byOid[oid].Item.Name, oid)))
                .DistinctBy(node => node.Oid).OrderBy(node => node.Oid),
        ];

        Oid? NearestDefined(Oid oid) => oid.Length == 0 ? null : byOid.ContainsKey(oid) ? oid : NearestDefined(oid.Parent);

        bool IsBelowBareTop(Oid oid) => oid.Length > 0 && (bareTops.Contains(oid.Parent) || IsBelowBareTop(oid.Parent));

        // A parent that the module does not define goes by the name that its child's value starts with.
        TopNode ParentOf(Oid child) => new(
            byOid.TryGetValue(child.Parent, out var parent) ? parent.Item.Name : byOid[child].Definition.Value!.Value[0].Name ?? byOid[child].Item.Name, child.Parent);
    }

    private static List<Oid> Topmost(IEnumerable<Oid> oids)
    {
        List<Oid> tops = [];
        foreach (var oid in oids.Order())
        {
            if (tops is not [.., var last] || !oid.StartsWith(last))
            {
                tops.Add(oid);
            }
        }

        return tops;
    }
}
