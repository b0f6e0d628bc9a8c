using System.Text.Json;
using MibLookup.Model;

namespace MibLookup.Client.Caching;

/// <summary>The items of the modules that were cached at one moment. A module is read when its index first matches a question.</summary>
internal sealed class CachedItems(CacheFolder folder) : IItemIndex
{
    private readonly List<EntryHead> unread = folder.Heads(Shelf.Modules).ConvertAll(entry => entry.Head);
    private readonly ModuleItems items = new();
    private readonly Lock gate = new();

    public int ModulesRead { get; private set; }

    /// <summary>Null for no entry, and for one that a later client wrote with words that this one does not know.</summary>
    public static MibModule? Parse(CacheEntry? entry)
    {
        try
        {
            return entry is null ? null : JsonSerializer.Deserialize(entry.Body, WireJson.Default.MibModule);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public IReadOnlyList<IndexedItem> Named(string name)
    {
        lock (gate)
        {
            ReadModulesWith(IndexKeys.Named(name));
            return items.Named(name);
        }
    }

    public IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid)
    {
        lock (gate)
        {
            for (; oid.Length > 0; oid = oid.Parent)
            {
                ReadModulesWith(IndexKeys.At(oid.Arcs));
                if (items.At(oid) is [_, ..] found)
                {
                    return found;
                }
            }

            return [];
        }
    }

    public IReadOnlyList<string> Suggest(string name) => items.Suggest(name);

    public List<TreeNode> Children(Oid parent)
    {
        lock (gate)
        {
            ReadModulesWith(IndexKeys.Below(parent.Arcs));
            return
            [
                .. items.Oids.Where(oid => oid.Length > parent.Length && oid.StartsWith(parent))
                    .GroupBy(oid => oid.Prefix(parent.Length + 1)).OrderBy(subtree => subtree.Key)
                    .Select(subtree => Node(subtree.Key, subtree.Any(oid => oid != subtree.Key))),
            ];
        }
    }

    private TreeNode Node(Oid oid, bool hasChildren)
    {
        var item = OidRoots.NameOf(oid) is null && MatchOrder.LatestFirst(items.At(oid)) is [var best, ..] ? best.Item : null;
        return new TreeNode(oid, item?.Module, item?.Name ?? OidRoots.NameOf(oid), item?.Kind, hasChildren);
    }

    private void ReadModulesWith(uint key)
    {
        for (var place = unread.Count - 1; place >= 0; place--)
        {
            var head = unread[place];
            if (Array.BinarySearch(head.Index, key) >= 0)
            {
                unread.RemoveAt(place);
                if (Parse(folder.Read(Shelf.Modules, head.Key)) is { } module)
                {
                    items.Add(module);
                    ModulesRead++;
                }
            }
        }
    }
}
