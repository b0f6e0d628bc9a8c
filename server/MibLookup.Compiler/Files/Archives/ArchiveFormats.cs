using System.Formats.Tar;
using System.IO.Compression;
using SharpCompress.Archives.SevenZip;
using SharpCompress.Common;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Readers;
using SharpCompress.Readers.Rar;
using SharpCompress.Readers.Zip;
using ZipArchive = SharpCompress.Archives.Zip.ZipArchive;

namespace MibLookup.Compiler.Files.Archives;

/// <summary>An entry, as its archive describes it. It can be opened only until the next one is asked for.</summary>
/// <param name="Size">Zero if it is not known.</param>
/// <param name="Open">Null for a folder, a link or a device.</param>
internal sealed record ArchiveEntry(string Name, long Size, Func<Stream>? Open)
{
    /// <summary>Zero if there is none to check.</summary>
    public uint Crc { get; init; }

    public bool IsEncrypted { get; init; }

    /// <summary>True if the next entry can be reached without unpacking this one.</summary>
    public bool IsIndependent { get; init; }
}

/// <summary>Gives each format's library the same shape.</summary>
internal static class ArchiveFormats
{
    private static ReaderOptions Options => new() { LeaveStreamOpen = true };

    public static bool IsCompression(this FileKind kind) => kind is FileKind.Gzip or FileKind.Bzip2 or FileKind.Xz;

    public static bool IsPacked(this FileKind kind) => kind.IsCompression() || kind is FileKind.Tar or FileKind.Zip or FileKind.SevenZip or FileKind.Rar;

    public static Stream Decompress(FileKind kind, Stream source) => kind switch
    {
        FileKind.Gzip => new GZipStream(source, CompressionMode.Decompress, leaveOpen: true),
        FileKind.Bzip2 => BZip2Stream.Create(source, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true, leaveOpen: true),
        _ => new XZStream(source),
    };

    /// <param name="source">Seekable, for all but tar.</param>
    public static IEnumerable<ArchiveEntry> Entries(FileKind kind, Stream source, int mostEntries) => kind switch
    {
        FileKind.Tar => TarEntries(source),
        FileKind.Zip => ZipEntries(source, mostEntries),
        FileKind.SevenZip => SevenZipEntries(source),
        _ => EntriesInOrder(RarReader.OpenReader(source, Options)),
    };

    private static IEnumerable<ArchiveEntry> TarEntries(Stream source)
    {
        // The reader holds a long name or an extended header in memory, whatever its size.
        const int MostHeaderBytes = 1 << 20;
        long allowance = MostHeaderBytes;
        using var reader = new TarReader(new MeteredStream(source, bytes =>
        {
            if ((allowance -= bytes.Length) < 0)
            {
                throw new InvalidDataException("An entry's header is too long.");
            }
        }));
        while (reader.GetNextEntry() is { } entry)
        {
            allowance = Math.Min(entry.Length, long.MaxValue - MostHeaderBytes) + MostHeaderBytes;
            var isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
            yield return new ArchiveEntry(entry.Name, entry.Length, isFile ? () => entry.DataStream ?? Stream.Null : null);
        }
    }

    private static IEnumerable<ArchiveEntry> ZipEntries(Stream source, int mostEntries)
    {
        var declared = ZipDirectory.DeclaredEntries(source);
        if (declared is null)
        {
            foreach (var entry in EntriesInOrder(ZipReader.OpenReader(source, Options)))
            {
                yield return entry;
            }

            throw new EndOfStreamException();
        }

        using var archive = ZipArchive.OpenArchive(source, Options);

        // The declared number may be false. Counting the directory is still far quicker than opening its entries.
        if (declared > (ulong)mostEntries || archive.Entries.Where((_, index) => index >= mostEntries).Any())
        {
            throw LimitException.TooManyEntries(mostEntries);
        }

        foreach (var entry in archive.Entries)
        {
            yield return Describe(entry, entry.OpenEntryStream) with { IsIndependent = true };
        }
    }

    private static IEnumerable<ArchiveEntry> SevenZipEntries(Stream source)
    {
        using var archive = SevenZipArchive.OpenArchive(source, Options);
        foreach (var entry in EntriesInOrder(archive.ExtractAllEntries()))
        {
            yield return entry;
        }
    }

    private static IEnumerable<ArchiveEntry> EntriesInOrder(IReader reader)
    {
        using (reader)
        {
            while (reader.MoveToNextEntry())
            {
                // The reader checks a rar's entries itself, and theirs need not be a CRC.
                var entry = Describe(reader.Entry, reader.OpenEntryStream);
                yield return reader.Type == ArchiveType.Rar ? entry with { Crc = 0 } : entry;
            }
        }
    }

    private static ArchiveEntry Describe(IEntry entry, Func<Stream> open) => entry.IsDirectory
        ? new ArchiveEntry(entry.Key ?? "", 0, Open: null)
        : new ArchiveEntry(entry.Key ?? "", entry.Size, open) { Crc = (uint)entry.Crc, IsEncrypted = entry.IsEncrypted };
}
