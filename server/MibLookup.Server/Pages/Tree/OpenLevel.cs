using MibLookup.Model;
using MibLookup.Server.Tree;
using MibLookup.Store;

namespace MibLookup.Server.Pages.Tree;

/// <summary>The nodes on show below one OID. It is public because Razor makes components, and so their parameters, public.</summary>
/// <param name="HasMore">Whether there are others: those after <paramref name="Next"/> or, if that is null, anywhere.</param>
/// <param name="Below">The level of the one node that is open.</param>
public sealed record OpenLevel(Oid Parent, IReadOnlyList<TreeNode> Nodes, bool HasMore, uint? Next = null, OpenLevel? Below = null)
{
    /// <summary>The top of a tree that is open along a path. The levels above the last show only the path, which keeps the page small.</summary>
    internal static OpenLevel Along(IReadOnlyList<TreeNode> path, ChildPage page, Catalog catalog)
    {
        var branches = path.TakeWhile(node => node.HasChildren).ToList();
        var deepest = branches.LastOrDefault()?.Oid ?? Oid.Empty;
        var children = deepest == page.Oid ? page : catalog.Children(deepest, after: null, TreeEndpoints.NodesPerPage);

        // A leaf is shown among its siblings, even if it lies beyond their first page.
        var nodes = children.Children.UnionBy(path.Skip(branches.Count), node => node.Oid);
        var level = new OpenLevel(deepest, [.. nodes], HasMore: children.Next is not null, children.Next);
        foreach (var node in Enumerable.Reverse(branches))
        {
            var hasSiblings = catalog.Children(node.Oid.Parent, after: null, limit: 1).Next is not null;
            level = new OpenLevel(node.Oid.Parent, [node], hasSiblings, Below: level);
        }

        return level;
    }
}
