using System.Numerics;
using MibLookup.Model;

namespace MibLookup.Store.Sqlite;

/// <summary>
/// OIDs as byte keys that sort in tree order. An arc takes one to five bytes, and the count of leading one bits in the first says how many follow.
/// A parent's key is a prefix of its children's.
/// </summary>
internal static class OidKey
{
    // No arc starts with this byte, so it sorts after every child.
    private const byte PastAllArcs = 0xFF;

    public static byte[] Encode(Oid oid)
    {
        Span<byte> key = stackalloc byte[oid.Length * 5];
        var length = 0;
        foreach (var arc in oid.Arcs)
        {
            var following = BitOperations.Log2(arc) / 7;
            key[length++] = (byte)((0xFF00 >> following) | (int)((ulong)arc >> (8 * following)));
            for (var shift = 8 * (following - 1); shift >= 0; shift -= 8)
            {
                key[length++] = (byte)(arc >> shift);
            }
        }

        return key[..length].ToArray();
    }

    public static Oid Decode(ReadOnlySpan<byte> key)
    {
        Span<uint> arcs = stackalloc uint[key.Length];
        var count = 0;
        for (var position = 0; position < key.Length; count++)
        {
            var following = BitOperations.LeadingZeroCount(~((uint)key[position] << 24));
            arcs[count] = (uint)(key[position++] & (0x7F >> following));
            for (; following > 0; following--)
            {
                arcs[count] = (arcs[count] << 8) | key[position++];
            }
        }

        return new Oid(arcs[..count]);
    }

    /// <summary>A key greater than that of everything at or below the OID, and less than that of whatever follows.</summary>
    public static byte[] EndOfSubtree(Oid oid) => [.. Encode(oid), PastAllArcs];
}
