using System.Text;

namespace MibLookup.Model;

/// <summary>Turns UTF-16, as Windows PowerShell's redirection writes it, into UTF-8. Any other bytes pass as they are.</summary>
internal sealed class Utf16Sniffer
{
    private const int SniffedBytes = 4;

    private byte[]? start = [];
    private Decoder? utf16;

    public ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> bytes, bool isLast)
    {
        if (start is not null)
        {
            start = [.. start, .. bytes];
            if (start.Length < SniffedBytes && !isLast)
            {
                return [];
            }

            var encoding = start switch
            {
                [0xFF, 0xFE, ..] or [> 0 and < 0x80, 0, > 0 and < 0x80, 0, ..] => Encoding.Unicode,
                [0xFE, 0xFF, ..] or [0, > 0 and < 0x80, 0, > 0 and < 0x80, ..] => Encoding.BigEndianUnicode,
                _ => null,
            };
            bytes = start.AsSpan(encoding is not null && start.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0);
            (start, utf16) = (null, encoding?.GetDecoder());
        }

        if (utf16 is null)
        {
            return bytes;
        }

        // The decoder keeps half a character, or half a surrogate pair, for the next call.
        var characters = new char[(bytes.Length / 2) + 3];
        return Encoding.UTF8.GetBytes(characters, 0, utf16.GetChars(bytes, characters, flush: isLast));
    }
}
