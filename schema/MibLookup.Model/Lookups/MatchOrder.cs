namespace MibLookup.Model;

/// <summary>Decides which of several definitions answer, and in what order.</summary>
internal static class MatchOrder
{
    /// <summary>Drops what a better edition supersedes, and puts the latest module first.</summary>
    /// <param name="items">A module's better edition comes before its worse.</param>
    public static IReadOnlyList<IndexedItem> LatestFirst(IReadOnlyList<IndexedItem> items)
    {
        if (items.Count < 2)
        {
            return items;
        }

        var kept = items.Where(item => item.IsCurrent).ToList();
        foreach (var older in items.Where(item => !item.IsCurrent))
        {
            if (!kept.Exists(better => better.Item.Module == older.Item.Module || (better.IsCurrent && better.Item.Oid is { } oid && oid == older.Item.Oid)))
            {
                kept.Add(older);
            }
        }

        return
        [
            .. kept.OrderByDescending(item => (item.IsCurrent, !OnlyRestates(item, kept), item.Date, item.Standard?.Maturity))
                .ThenBy(item => item.Item.Module, StringComparer.Ordinal).ThenBy(item => item.Item.Oid).ThenBy(item => item.Item.Line),
        ];
    }

    // Vendor modules declare enterprises, mib-2 and their like again. However late, such a line is not the node's definition.
    private static bool OnlyRestates(IndexedItem node, List<IndexedItem> others) =>
        node is { Standard: null, Item: { Kind: ItemKind.Node, Macro: null } } && others.Exists(other => other.Standard is not null && other.Item.Oid == node.Item.Oid);

    internal static IReadOnlyList<T> Narrow<T>(IReadOnlyList<T> latestFirst, Preference? prefer, Func<T, IndexedItem> itemOf) => prefer switch
    {
        Preference.Latest => [latestFirst[0]],
        Preference.Standard => [latestFirst.MaxBy(match => (int?)itemOf(match).Standard?.Maturity ?? -1)!],
        _ => latestFirst,
    };
}
