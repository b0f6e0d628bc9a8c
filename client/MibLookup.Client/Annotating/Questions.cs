using MibLookup.Model;

namespace MibLookup.Client.Annotating;

/// <summary>Notes what a translator asks of an index, so that a server can be asked the same.</summary>
internal sealed class Questions(IItemIndex index) : IItemIndex
{
    public HashSet<Oid> Oids { get; } = [];

    public HashSet<string> Names { get; } = [];

    /// <summary>The modules that the text names before a <c>::</c>.</summary>
    public HashSet<string> Modules { get; } = [];

    public bool HasNames => Names.Count > 0;

    public IReadOnlyList<IndexedItem> Named(string name)
    {
        Names.Add(name);
        return index.Named(name);
    }

    public IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid)
    {
        // An object that is known is still asked about, once for all its instances, since a later module may define it too.
        var items = index.AtLongestPrefix(oid);
        Oids.Add(items is [{ Item: { HasInstances: true, Oid: { } known } }, ..] ? known : oid);
        return items;
    }

    public IReadOnlyList<string> Suggest(string name) => [];
}
