using System.Buffers.Binary;

namespace MibLookup.Compiler.Files.Archives;

/// <summary>Reads the records that end a zip. They come before a comment of up to 64 KiB.</summary>
internal static class ZipDirectory
{
    private const int EndLength = 22, LocatorLength = 20, Zip64EndLength = 56;
    private const int CountOffset = 10, Zip64CountOffset = 32;

    /// <summary>How many entries the archive says that it has. Null if it has no directory, as when a download was cut short.</summary>
    public static ulong? DeclaredEntries(Stream source)
    {
        var tail = new byte[Math.Min(source.Length, Zip64EndLength + LocatorLength + EndLength + ushort.MaxValue)].AsSpan();
        source.Position = source.Length - tail.Length;
        source.ReadExactly(tail);
        source.Position = 0;

        var end = tail.LastIndexOf("PK\u0005\u0006"u8);
        var zip64End = end - LocatorLength - Zip64EndLength;
        return end < 0 ? null
            : zip64End >= 0 && tail[zip64End..].StartsWith("PK\u0006\u0006"u8) ? BinaryPrimitives.ReadUInt64LittleEndian(tail[(zip64End + Zip64CountOffset)..])
            : end + EndLength <= tail.Length ? BinaryPrimitives.ReadUInt16LittleEndian(tail[(end + CountOffset)..])
            : 0UL;
    }
}
