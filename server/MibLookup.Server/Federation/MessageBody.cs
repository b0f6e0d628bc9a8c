using System.IO.Compression;
using MibLookup.Federation;

namespace MibLookup.Server.Federation;

/// <summary>A message as it travels: XML, which is gzipped when it is large.</summary>
internal static class MessageBody
{
    private const int MaxPlainModules = 10;

    public static ReadOnlyMemory<byte> Pack(Message message)
    {
        using var body = new MemoryStream();
        if (message is IKnow { Modules.Count: > MaxPlainModules } or Update { Modules.Count: > MaxPlainModules })
        {
            using var gzip = new GZipStream(body, CompressionLevel.Optimal, leaveOpen: true);
            MessageXml.Write(message, gzip);
        }
        else
        {
            MessageXml.Write(message, body);
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }

    /// <summary>Goes by the first bytes (RFC 1952, section 2.3.1), which no XML has, because the signature does not cover Content-Encoding.</summary>
    public static bool IsGzipped(ReadOnlySpan<byte> body) => body is [0x1F, 0x8B, ..];

    /// <param name="body">Must be able to seek.</param>
    /// <returns>Null if the body unpacks to more than <paramref name="limit"/> bytes.</returns>
    public static ReadResult? Unpack(Stream body, long limit)
    {
        Span<byte> start = stackalloc byte[2];
        body.Position = 0;
        body.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        body.Position = 0;
        if (!IsGzipped(start))
        {
            return MessageXml.Read(body);
        }

        try
        {
            // Measuring takes no memory, while the parser would hold much of a bomb before it met the limit.
            if (UnpacksToMoreThan(body, limit))
            {
                return null;
            }

            body.Position = 0;
            using var xml = new GZipStream(body, CompressionMode.Decompress, leaveOpen: true);
            return MessageXml.Read(xml);
        }
        catch (InvalidDataException)
        {
            return new ReadResult(null, "The body starts like gzip, but cannot be unpacked.", []);
        }
    }

    private static bool UnpacksToMoreThan(Stream body, long limit)
    {
        using var xml = new GZipStream(body, CompressionMode.Decompress, leaveOpen: true);
        var (buffer, size) = (new byte[64 * 1024], 0L);
        while (size <= limit && xml.Read(buffer) is > 0 and var count)
        {
            size += count;
        }

        return size > limit;
    }
}
