using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace MibLookup.Client.Caching;

/// <summary>What is known of a cached answer without reading its body.</summary>
/// <param name="Key">What the entry is filed under.</param>
/// <param name="ETag">Empty if the server sent none.</param>
/// <param name="Index">A module's sorted <see cref="IndexKeys"/>.</param>
internal sealed record EntryHead(string Key, string Module, string Server, string ETag, uint[] Index);

/// <summary>One file of the cache: a head and a body, each with its own checksum, so that the head can be read alone.</summary>
internal sealed record CacheEntry(EntryHead Head, byte[] Body)
{
    // The head's length, the head's checksum and the body's checksum.
    private const int PrefaceLength = sizeof(int) + sizeof(ulong) + sizeof(ulong);

    /// <summary>Whether the file is to be kept from other users. This is not stored in it.</summary>
    public bool IsPrivate { get; init; }

    /// <summary>Null if the head is damaged.</summary>
    public static EntryHead? ReadHead(Stream file) => ReadHead(file, out _);

    /// <summary>Null if the file is damaged.</summary>
    public static CacheEntry? Read(Stream file)
    {
        if (ReadHead(file, out var checksum) is not { } head || file.Length > Array.MaxLength)
        {
            return null;
        }

        var body = new byte[file.Length - file.Position];
        file.ReadExactly(body);
        return XxHash64.HashToUInt64(body) == checksum ? new CacheEntry(head, body) : null;
    }

    public void Write(Stream file)
    {
        using var head = new MemoryStream();
        using var fields = new BinaryWriter(head);
        fields.Write(Head.Key);
        fields.Write(Head.Module);
        fields.Write(Head.Server);
        fields.Write(Head.ETag);
        fields.Write(MemoryMarshal.AsBytes(Head.Index.AsSpan()));

        using var writer = new BinaryWriter(file);
        writer.Write((int)head.Length);
        writer.Write(XxHash64.HashToUInt64(head.ToArray()));
        writer.Write(XxHash64.HashToUInt64(Body));
        head.WriteTo(file);
        writer.Write(Body);
    }

    private static EntryHead? ReadHead(Stream file, out ulong bodyChecksum)
    {
        var preface = new byte[PrefaceLength];
        var isWhole = file.ReadAtLeast(preface, PrefaceLength, throwOnEndOfStream: false) == PrefaceLength;
        var length = BinaryPrimitives.ReadInt32LittleEndian(preface);
        bodyChecksum = BinaryPrimitives.ReadUInt64LittleEndian(preface.AsSpan(sizeof(int) + sizeof(ulong)));
        if (!isWhole || length <= 0 || length > file.Length - PrefaceLength)
        {
            return null;
        }

        var head = new byte[length];
        file.ReadExactly(head);
        if (XxHash64.HashToUInt64(head) != BinaryPrimitives.ReadUInt64LittleEndian(preface.AsSpan(sizeof(int))))
        {
            return null;
        }

        using var fields = new BinaryReader(new MemoryStream(head));
        return new EntryHead(
            fields.ReadString(), fields.ReadString(), fields.ReadString(), fields.ReadString(), MemoryMarshal.Cast<byte, uint>(head.AsSpan((int)fields.BaseStream.Position)).ToArray());
    }
}
