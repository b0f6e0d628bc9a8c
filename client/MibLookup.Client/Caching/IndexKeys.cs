using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using MibLookup.Model;

namespace MibLookup.Client.Caching;

/// <summary>The hashes by which a cached module says what it may define. A collision only loads a module in vain.</summary>
internal static class IndexKeys
{
    public static uint Named(string name) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name.ToUpperInvariant()), seed: 0);

    public static uint At(ReadOnlySpan<uint> arcs) => XxHash32.HashToUInt32(MemoryMarshal.AsBytes(arcs), seed: 1);

    /// <summary>Stands for any item below the OID.</summary>
    public static uint Below(ReadOnlySpan<uint> arcs) => XxHash32.HashToUInt32(MemoryMarshal.AsBytes(arcs), seed: 2);

    public static uint[] Of(MibModule module)
    {
        HashSet<uint> keys = [];
        foreach (var item in module.Items)
        {
            keys.Add(Named(item.Name));
            if (item.Oid is { } oid)
            {
                keys.Add(At(oid.Arcs));
                for (var length = 0; length < oid.Length; length++)
                {
                    keys.Add(Below(oid.Arcs[..length]));
                }
            }
        }

        uint[] sorted = [.. keys];
        Array.Sort(sorted);
        return sorted;
    }
}
