using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using MibLookup.Model;

namespace MibLookup.Store.Reading;

/// <summary>
/// The items that were asked for by OID, for one version of the store. A walk asks for the same column over and over with
/// other instances, so an entry that has nothing below it answers for every OID under it.
/// </summary>
internal sealed class ItemCache(long version)
{
    // Roughly what the entries take in memory. A full cache is dropped whole, which costs far less than keeping order in it.
    private const long MostBytes = 400L << 20;

    private readonly ConcurrentDictionary<Oid, Entry> entries = new(new ArcsComparer());
    private long bytes;

    public long Version => version;

    public bool IsFull => Interlocked.Read(ref bytes) > MostBytes;

    /// <summary>The items at the longest prefix, if the cache can tell that no longer one is defined.</summary>
    public IReadOnlyList<IndexedItem>? AtLongestPrefix(Oid oid)
    {
        var byArcs = entries.GetAlternateLookup<ReadOnlySpan<uint>>();
        for (var length = oid.Length; length > 0; length--)
        {
            if (byArcs.TryGetValue(oid.Arcs[..length], out var entry))
            {
                return entry.IsLeaf || length == oid.Length ? entry.Items : null;
            }
        }

        return null;
    }

    public IReadOnlyList<IndexedItem>? At(Oid oid) => entries.GetValueOrDefault(oid)?.Items;

    public void Add(Oid oid, IReadOnlyList<IndexedItem> items, bool isLeaf)
    {
        if (entries.TryAdd(oid, new Entry(items, isLeaf)))
        {
            Interlocked.Add(ref bytes, items.Sum(found => SizeOf(found.Item)));
        }
    }

    private static long SizeOf(MibItem item) =>
        1000 + (2L * item.Description?.Length ?? 0) + (100L * item.Syntax?.Values?.Count ?? 0) + (item.Indexes?.Sum(index => 600 + (100L * index.Syntax?.Values?.Count ?? 0)) ?? 0);

    private sealed record Entry(IReadOnlyList<IndexedItem> Items, bool IsLeaf);

    /// <summary>Lets a prefix be looked up as a slice, with no OID made for it.</summary>
    private sealed class ArcsComparer : IEqualityComparer<Oid>, IAlternateEqualityComparer<ReadOnlySpan<uint>, Oid>
    {
        public bool Equals(Oid? x, Oid? y) => x == y;

        public int GetHashCode(Oid obj) => GetHashCode(obj.Arcs);

        public bool Equals(ReadOnlySpan<uint> alternate, Oid other) => alternate.SequenceEqual(other.Arcs);

        public int GetHashCode(ReadOnlySpan<uint> alternate) => (int)System.IO.Hashing.XxHash3.HashToUInt64(MemoryMarshal.AsBytes(alternate));

        public Oid Create(ReadOnlySpan<uint> alternate) => new(alternate);
    }
}
