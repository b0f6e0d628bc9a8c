using System.Buffers;
using System.Text;
using MibLookup.Compiler.Diagnostics;

namespace MibLookup.Compiler.Files;

internal enum FileKind
{
    Text,
    Binary,
    Pdf,
    OfficeDocument,
    Gzip,
    Bzip2,
    Xz,
    Tar,
    Zip,
    SevenZip,
    Rar,
}

/// <summary>Tells what a file is from its first bytes. Its name is never trusted.</summary>
internal static class FileSignature
{
    /// <summary>How many bytes are looked at.</summary>
    public const int Length = 4096;

    private const int TarHeaderLength = 512;

    // Control characters other than blanks, Ctrl-Z and Escape, and the value of erased flash memory.
    private static readonly SearchValues<byte> BinaryBytes =
        SearchValues.Create([.. Enumerable.Range(0, 0x20).Where(value => value is (< 9 or > 13) and not (0x1A or 0x1B)).Append(0xFF).Select(value => (byte)value)]);

    public static FileKind Of(ReadOnlySpan<byte> content) => content[..Math.Min(content.Length, Length)] switch
    {
        var head when IsTar(head) => FileKind.Tar,
        [0x1F, 0x8B, 8, ..] => FileKind.Gzip,
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] => FileKind.Bzip2,
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, 0, ..] => FileKind.Xz,
        [0x50, 0x4B, 3, 4, ..] and var head => IsZippedDocument(head) ? FileKind.OfficeDocument : FileKind.Zip,
        [0x50, 0x4B, 5, 6, ..] => FileKind.Zip,
        [0x37, 0x7A, 0xBC, 0xAF, 0x27, 0x1C, ..] => FileKind.SevenZip,
        [0x52, 0x61, 0x72, 0x21, 0x1A, 7, ..] => FileKind.Rar,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OfficeDocument,
        var head when head.StartsWith(@"{\rtf"u8) => FileKind.OfficeDocument,
        var head when head.TrimStart(" \r\n"u8).StartsWith("%PDF-"u8) => FileKind.Pdf,
        var head => IsBinary(head) ? FileKind.Binary : FileKind.Text,
    };

    /// <summary>Why a file of this kind cannot be read as text, or null if it can.</summary>
    public static MibFile? RefusalOf(this FileKind kind, string path) => kind switch
    {
        FileKind.Text => null,
        FileKind.Pdf => MibFile.Refused(path, DiagnosticCode.PdfDocument, "The file is a PDF document, not a MIB."),
        FileKind.OfficeDocument => MibFile.Refused(path, DiagnosticCode.OfficeDocument, "The file is a Word, RTF or other office document, not a MIB."),
        _ => MibFile.Refused(path, DiagnosticCode.NoModule, "The file holds binary data, not text."),
    };

    /// <summary>Puts spaces for the bytes by which a text would be taken for something else.</summary>
    public static byte[] WithoutBinaryBytes(byte[] text) => Array.ConvertAll(text, value => BinaryBytes.Contains(value) ? (byte)' ' : value);

    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        // NULs may pad a short text, and a stray control character does not make a text binary.
        var unpadded = head.TrimEnd((byte)0);
        var isPaddingOnly = unpadded.Length < head.Length && !unpadded.Contains((byte)' ');
        return (isPaddingOnly || unpadded.CountAny(BinaryBytes) * 20 > unpadded.Length) && TextDecoder.FindWideEncoding(head) is null;
    }

    /// <summary>The oldest form of tar has no magic number, but every form has a checksum of the header.</summary>
    private static bool IsTar(ReadOnlySpan<byte> head)
    {
        if (head.Length < TarHeaderLength || !head[..TarHeaderLength].Contains((byte)0))
        {
            return false;
        }

        var checksum = 148..156;
        var sum = 0;
        for (var index = 0; index < TarHeaderLength; index++)
        {
            sum += index >= checksum.Start.Value && index < checksum.End.Value ? ' ' : head[index];
        }

        return Ascii.Equals(head[checksum].Trim(" \0"u8).TrimStart((byte)'0'), Convert.ToString(sum, 8));
    }

    /// <summary>Office Open XML and OpenDocument files are zips, known by their first entry.</summary>
    private static bool IsZippedDocument(ReadOnlySpan<byte> head)
    {
        var name = head[Math.Min(head.Length, 30)..];
        return name.StartsWith("[Content_Types].xml"u8) || name.StartsWith("_rels/.rels"u8) || name.StartsWith("mimetypeapplication/"u8);
    }
}
