using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Reading;

/// <summary>A catalog's items, from memory where they have been asked for before. It holds no connection between calls.</summary>
internal sealed class CachedItems(SessionPool sessions, StoreVersion version) : IItemIndex
{
    private volatile ItemCache cache = new(version: -1);

    public IReadOnlyList<IndexedItem> Named(string name) => sessions.Read(session => new StoredItems(session).Named(name));

    public IReadOnlyList<string> Suggest(string name) => sessions.Read(session => Suggestions.Items(session, name));

    public IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid)
    {
        var (current, wanted) = (cache, version.Current);
        if (current.Version != wanted || current.IsFull)
        {
            cache = current = new ItemCache(wanted);
        }

        return current.AtLongestPrefix(oid) ?? Load(oid, current);
    }

    private IReadOnlyList<IndexedItem> Load(Oid oid, ItemCache into)
    {
        using var snapshot = sessions.OpenSnapshot();
        var (session, stored) = (snapshot.Session, new StoredItems(snapshot.Session));
        for (var prefix = stored.LongestStoredPrefix(oid); prefix is not null; prefix = stored.LongestStoredPrefix(prefix.Parent))
        {
            if (into.At(prefix) is { } cached)
            {
                return cached;
            }

            // There are none if the prefix belongs to a module that this catalog hides.
            if (stored.At(prefix) is [_, ..] items)
            {
                if (StoreVersion.In(session) == into.Version)
                {
                    into.Add(prefix, items, isLeaf: !TreeQueries.HasChildren(session, prefix));
                }

                return items;
            }
        }

        return [];
    }
}
