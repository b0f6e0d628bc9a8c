using System.Formats.Tar;
using System.IO.Compression;
using System.IO.Hashing;

namespace MibLookup.Compiler.Tests.Files;

/// <summary>Builds small archives in memory.</summary>
internal static class Packing
{
    /// <summary>Entries are stored, so a test can find their bytes and damage them.</summary>
    public static byte[] Zip(params (string Name, byte[] Content)[] files) => Written(output =>
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create);
        foreach (var (name, content) in files)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(content);
        }
    });

    public static byte[] Tar(params (string Name, byte[] Content)[] files) => Written(output =>
    {
        using var tar = new TarWriter(output);
        foreach (var (name, content) in files)
        {
            tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(content) });
        }
    });

    public static byte[] Gzip(byte[] content) => Written(output =>
    {
        using var gzip = new GZipStream(output, CompressionLevel.Optimal);
        gzip.Write(content);
    });

    /// <summary>RAR 4 with stored entries: no free program writes the format.</summary>
    public static byte[] Rar(params (string Name, byte[] Content)[] files) => Written(output =>
    {
        const byte ArchiveHeader = 0x73, FileHeader = 0x74, EndOfArchive = 0x7B, Unix = 3, Version = 20, Stored = 0x30;
        const ushort HasData = 0x8000;
        output.Write("Rar!\u001A\u0007\0"u8);
        Block(ArchiveHeader, 0, new byte[6]);
        foreach (var (name, content) in files)
        {
            byte[] sizes = [.. Long(content.Length), .. Long(content.Length)];
            byte[] time = [0, 0, 0x21, 0x50], mode = [0xA4, 0x81, 0, 0];
            Block(FileHeader, HasData, [.. sizes, Unix, .. Crc32.Hash(content), .. time, Version, Stored, .. Short(name.Length), .. mode, .. Reading.Utf8(name)]);
            output.Write(content);
        }

        Block(EndOfArchive, 0, []);

        void Block(byte type, ushort flags, byte[] fields)
        {
            byte[] block = [type, .. Short(flags), .. Short(fields.Length + 7), .. fields];
            output.Write([.. Crc32.Hash(block)[..2], .. block]);
        }

        static byte[] Short(int value) => [(byte)value, (byte)(value >> 8)];

        static byte[] Long(int value) => [.. Short(value), .. Short(value >> 16)];
    });

    private static byte[] Written(Action<Stream> write)
    {
        using var output = new MemoryStream();
        write(output);
        return output.ToArray();
    }
}
