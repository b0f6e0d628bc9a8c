using System.IO.Hashing;
using MibLookup.Compiler.Diagnostics;

namespace MibLookup.Compiler.Files.Archives;

/// <summary>
/// Streams the files out of one input, and out of the archives inside it. The limits count what really comes out, over all levels together.
/// An entry's name is only ever shown; nothing is written under it.
/// </summary>
internal sealed class Unpacker(CompilerLimits limits, CancellationToken cancellation)
{
    private const int LongestName = 500;

    private byte[] buffer = [];
    private long unpackedBytes;
    private int entryCount;

    private long MostTextBytes => Math.Min(limits.ModuleBytes, Array.MaxLength - 1);

    /// <param name="input">Seekable. It is left open.</param>
    public IEnumerable<RawFile> Read(string path, Stream input)
    {
        if (ReadPlain(path, input) is { } file)
        {
            return [file];
        }

        var kind = KindOf(input);
        return Open(path, kind, kind == FileKind.Tar ? new MeteredStream(input, Count) : input, depth: 0);
    }

    /// <summary>The whole of a seekable input, or null if it has to be unpacked.</summary>
    public RawFile? ReadPlain(string path, Stream input)
    {
        var (kind, length) = (KindOf(input), input.Length);
        if (kind.IsPacked())
        {
            return null;
        }

        if (RefuseUnread(path, kind, length) is { } refusal)
        {
            return refusal;
        }

        var content = GC.AllocateUninitializedArray<byte>((int)length);
        input.ReadExactly(content);
        return length > 0 ? new RawFile(path, content) : RawFile.Refused(path, DiagnosticCode.NoModule, "The file is empty, or is a pipe or a device.");
    }

    private static FileKind KindOf(Stream input)
    {
        Span<byte> head = stackalloc byte[FileSignature.Length];
        input.Position = 0;
        var length = input.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        input.Position = 0;
        return FileSignature.Of(head[..length]);
    }

    /// <summary>The libraries throw all manner of exceptions on bad data, and run out of memory on a header that asks for too much.</summary>
    private static RawFile? ExplainDamage(string path, Exception failure) => failure switch
    {
        LimitException or OperationCanceledException => null,
        SharpCompress.Common.CryptographicException => Encrypted(path),
        EndOfStreamException or SharpCompress.Common.IncompleteArchiveException => RawFile.Refused(path, DiagnosticCode.DamagedArchive, "The archive is cut short."),
        _ => RawFile.Refused(path, DiagnosticCode.DamagedArchive, $"The archive cannot be unpacked: {Printable(failure.Message)}"),
    };

    private static RawFile Encrypted(string path) => RawFile.Refused(path, DiagnosticCode.EncryptedArchive, "The archive is protected by a password.");

    private static string PathOf(string archive, ArchiveEntry entry)
    {
        var name = Printable(entry.Name).Replace('\\', '/');
        return $"{archive}/{(name.StartsWith("./", StringComparison.Ordinal) ? name[2..] : name).TrimStart('/')}";
    }

    private static string Printable(string text) => string.Concat(text.Take(LongestName).Select(sign => char.IsControl(sign) ? '?' : sign));

    private IEnumerable<RawFile> Open(string path, FileKind kind, Stream content, int depth) => depth > limits.ArchiveDepth
        ? [RawFile.Refused(path, DiagnosticCode.LimitExceeded, $"Archives lie more than {limits.ArchiveDepth} deep inside this one (Limits.ArchiveDepth).")]
        : (kind.IsCompression() ? Decompress(path, kind, content, depth) : ReadArchive(path, kind, content, depth))
            .UntilFailure(failure => ExplainDamage(path, failure))
            .DefaultIfEmpty(RawFile.Refused(path, DiagnosticCode.NoModule, "The archive holds no files."));

    private IEnumerable<RawFile> Decompress(string path, FileKind kind, Stream packed, int depth)
    {
        using var unpacked = ArchiveFormats.Decompress(kind, new MeteredStream(packed));
        var content = new MeteredStream(unpacked, Count);
        var inner = FileSignature.Of(content.Peek(FileSignature.Length).Span);

        // A compressed tar is one archive, not two.
        var last = default(RawFile);
        foreach (var file in ReadInner(path, inner, content, size: 0, inner == FileKind.Tar ? depth : depth + 1))
        {
            yield return last = file;
        }

        if (inner == FileKind.Tar && last?.Refusal?.Refusal?.Code != DiagnosticCode.DamagedArchive.Id)
        {
            // The checksum comes after the tar's end.
            content.CopyTo(Stream.Null);
        }
    }

    private IEnumerable<RawFile> ReadArchive(string path, FileKind kind, Stream content, int depth)
    {
        using var copy = kind == FileKind.Tar || content.CanSeek ? null : Spool.Copy(content);
        var hasEncrypted = false;
        foreach (var entry in ArchiveFormats.Entries(kind, copy ?? content, limits.ArchiveEntries))
        {
            if (++entryCount > limits.ArchiveEntries)
            {
                throw LimitException.TooManyEntries(limits.ArchiveEntries);
            }

            hasEncrypted |= entry.IsEncrypted;
            if (entry.IsEncrypted && !entry.IsIndependent)
            {
                break;
            }

            // A tar's bytes were counted on their way in.
            var entryPath = PathOf(path, entry);
            var files = entry.Open is null || entry.IsEncrypted ? [] : ReadEntry(entryPath, entry, isCounted: kind == FileKind.Tar, depth + 1);
            foreach (var file in entry.IsIndependent ? files.UntilFailure(failure => ExplainDamage(entryPath, failure)) : files)
            {
                yield return file;
            }
        }

        if (hasEncrypted)
        {
            yield return Encrypted(path);
        }
    }

    private IEnumerable<RawFile> ReadEntry(string path, ArchiveEntry entry, bool isCounted, int depth)
    {
        // Not disposed after a failure: that would unpack the rest of the entry, past every limit.
        var opened = entry.Open!();
        var crc = new Crc32();
        var content = new MeteredStream(opened, isCounted ? null : bytes =>
        {
            Count(bytes);
            crc.Append(bytes);
        });
        var kind = FileSignature.Of(content.Peek(FileSignature.Length).Span);
        foreach (var file in ReadInner(path, kind, content, entry.Size, depth))
        {
            if (kind == FileKind.Text && file.Refusal is null)
            {
                yield return file.Content.Length < entry.Size ? throw new EndOfStreamException()
                    : entry.Crc != 0 && entry.Crc != crc.GetCurrentHashAsUInt32() ? RawFile.Refused(path, DiagnosticCode.DamagedArchive, "The entry does not match its checksum.")
                    : file;
            }
            else
            {
                yield return file;
            }
        }

        if (!entry.IsIndependent)
        {
            content.CopyTo(Stream.Null);
        }

        opened.Dispose();
    }

    private IEnumerable<RawFile> ReadInner(string path, FileKind kind, Stream content, long size, int depth) =>
        kind.IsPacked() ? Open(path, kind, content, depth) : [RefuseUnread(path, kind, size) ?? ReadText(path, content)];

    private RawFile ReadText(string path, Stream content)
    {
        var length = 0;
        while (length <= MostTextBytes)
        {
            if (length == buffer.Length)
            {
                Array.Resize(ref buffer, (int)Math.Min(Math.Max(length * 4L, 1 << 16), MostTextBytes + 1));
            }

            var count = content.Read(buffer.AsSpan(length));
            if (count == 0)
            {
                return new RawFile(path, buffer[..length]);
            }

            length += count;
        }

        return TooLarge(path);
    }

    private RawFile? RefuseUnread(string path, FileKind kind, long size) =>
        kind.RefusalOf(path) is { } refusal ? new RawFile(path, [], refusal) : size > MostTextBytes ? TooLarge(path) : null;

    private RawFile TooLarge(string path) => RawFile.Refused(path, DiagnosticCode.LimitExceeded, $"The file has over {MostTextBytes} bytes (Limits.ModuleBytes).");

    private void Count(ReadOnlySpan<byte> bytes)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((unpackedBytes += bytes.Length) > limits.ArchiveBytes)
        {
            throw new LimitException($"The archive unpacks to over {limits.ArchiveBytes} bytes (Limits.ArchiveBytes).");
        }
    }
}
