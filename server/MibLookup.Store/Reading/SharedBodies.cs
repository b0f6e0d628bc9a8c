using System.IO.Hashing;
using MibLookup.Model;
using MibLookup.Store.Schema;

namespace MibLookup.Store.Reading;

/// <summary>
/// Unpacks item bodies. Most items have the same body as many others ("a read-only Counter32 column"), so the recent ones
/// are kept by content. That spares most of the JSON parsing, and lets those items share one syntax in memory.
/// </summary>
internal static class SharedBodies
{
    // Longer bodies are seldom repeated, and leaving them out bounds the memory at a few tens of megabytes.
    private const int LongestKept = 1024;

    // A body has one slot, and takes it from whatever was there. An entry never changes, so threads need no lock.
    private static readonly Entry?[] Slots = new Entry[1 << 14];

    public static MibItem Unpack(ReadOnlySpan<byte> body)
    {
        if (body.Length > LongestKept)
        {
            return StoredForm.UnpackBody(body);
        }

        ref var slot = ref Slots[XxHash3.HashToUInt64(body) % (ulong)Slots.Length];
        return (slot is { } known && body.SequenceEqual(known.Body) ? known : slot = new Entry(body.ToArray(), StoredForm.UnpackBody(body))).Item;
    }

    private sealed record Entry(byte[] Body, MibItem Item);
}
