using System.Runtime.InteropServices;
using MibLookup.Model;

namespace MibLookup.Client.Caching;

/// <summary>The items of some modules, in memory.</summary>
internal sealed class ModuleItems : IItemIndex
{
    private readonly Dictionary<string, IndexedItem[]?> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Oid, IndexedItem[]?> byOid = [];

    public IEnumerable<Oid> Oids => byOid.Keys;

    public void Add(MibModule module)
    {
        foreach (var item in module.Items)
        {
            var indexed = new IndexedItem(item, IsCurrent: true, module.LastUpdated, module.Standard);
            Append(ref CollectionsMarshal.GetValueRefOrAddDefault(byName, item.Name, out _), indexed);
            if (item.Oid is { } oid)
            {
                Append(ref CollectionsMarshal.GetValueRefOrAddDefault(byOid, oid, out _), indexed);
            }
        }

        // A list that was handed out never changes.
        static void Append(ref IndexedItem[]? items, IndexedItem item) => items = [.. items ?? [], item];
    }

    public IReadOnlyList<IndexedItem> Named(string name) => byName.GetValueOrDefault(name) ?? [];

    public IReadOnlyList<IndexedItem> At(Oid oid) => byOid.GetValueOrDefault(oid) ?? [];

    public IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid)
    {
        for (; oid.Length > 0; oid = oid.Parent)
        {
            if (At(oid) is [_, ..] items)
            {
                return items;
            }
        }

        return [];
    }

    // Only a server can say that a name does not exist, and then it makes the suggestions.
    public IReadOnlyList<string> Suggest(string name) => [];
}
