using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Reading;

/// <summary>Walks the OID tree.</summary>
internal static class TreeQueries
{
    /// <summary>Jumps from child to child over whatever lies below each, so the cost is that of the page and not of the subtree.</summary>
    public static ChildPage Children(Session session, Oid parent, uint? after, int limit)
    {
        List<TreeNode> children = [];
        var from = after is { } arc && parent.Length < Oid.MaxLength ? OidKey.EndOfSubtree(parent.Append(arc)) : OidKey.Encode(parent);
        while (FirstAfter(session, from, parent) is { } descendant)
        {
            if (children.Count == limit)
            {
                return new ChildPage(parent, children, children[^1].Oid.Arcs[^1]);
            }

            children.Add(Node(session, descendant.Prefix(parent.Length + 1)));
            from = OidKey.EndOfSubtree(children[^1].Oid);
        }

        return new ChildPage(parent, children, Next: null);
    }

    public static TreeNode Node(Session session, Oid oid)
    {
        var item = OidRoots.NameOf(oid) is null && MatchOrder.LatestFirst(new StoredItems(session).At(oid)) is [var best, ..] ? best.Item : null;
        return new TreeNode(oid, item?.Module, item?.Name ?? OidRoots.NameOf(oid), item?.Kind, HasChildren(session, oid));
    }

    public static bool HasChildren(Session session, Oid oid) => FirstAfter(session, OidKey.Encode(oid), oid) is not null;

    private static Oid? FirstAfter(Session session, byte[] key, Oid subtree) => session.First(
        """
        SELECT item.Oid FROM Items AS item CROSS JOIN Shown AS edition ON edition.Id = item.EditionId
        WHERE item.Oid > ?1 AND item.Oid < ?2 ORDER BY item.Oid LIMIT 1
        """,
        row => row.Oid(0), key, OidKey.EndOfSubtree(subtree));
}
