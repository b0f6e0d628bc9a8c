using System.Text;

namespace MibLookup.Store.Importing;

/// <summary>Keeps many small values in a few arrays. Values wait for the writer, and the collector's work grows with the number of objects that wait.</summary>
internal sealed class Slab
{
    // The largest stays out of the large object heap.
    private const int SmallestChunk = 2 * 1024, LargestChunk = 64 * 1024;

    private byte[] chunk = [];
    private int used;

    public ReadOnlyMemory<byte> Keep(ReadOnlySpan<byte> bytes)
    {
        var place = Take(bytes.Length);
        bytes.CopyTo(place.Span);
        return place;
    }

    /// <summary>The text as UTF-8.</summary>
    public ReadOnlyMemory<byte> Keep(string text)
    {
        var place = Take(Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, place.Span);
        return place;
    }

    private Memory<byte> Take(int length)
    {
        if (length > chunk.Length - used)
        {
            (chunk, used) = (GC.AllocateUninitializedArray<byte>(Math.Max(length, Math.Clamp(2 * chunk.Length, SmallestChunk, LargestChunk))), 0);
        }

        used += length;
        return chunk.AsMemory(used - length, length);
    }
}
