using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace MibLookup.Compiler.Files;

/// <summary>Turns a file's bytes into UTF-8 with no byte-order mark.</summary>
internal static class TextDecoder
{
    // UTF-32 LE comes first, because its mark starts with that of UTF-16 LE.
    private static readonly Encoding[] WideEncodings = [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <param name="codePage">For text that is not Unicode. Without it the code page is guessed.</param>
    /// <returns>The text, and a sentence about the guess if there was one.</returns>
    public static (byte[] Text, string? Guess) ToUtf8(byte[] content, Encoding? codePage)
    {
        if (FindWideEncoding(content) is { } wide)
        {
            return (Trim(Encoding.Convert(wide, Encoding.UTF8, content)), null);
        }

        var text = Trim(content);
        if (Utf8.IsValid(text))
        {
            return (text, null);
        }

        if (codePage is not null)
        {
            return (Encoding.Convert(codePage, Encoding.UTF8, text), null);
        }

        if (MendMostlyUtf8(text) is { } mended)
        {
            return (mended, $"The file is UTF-8 but for a few bytes, which were read as {CodePages.Western.WebName}.");
        }

        var guess = CodePages.Guess(text);
        return (Encoding.Convert(guess, Encoding.UTF8, text), $"The file is not UTF-8; it was read as {guess.WebName}.");
    }

    /// <summary>UTF-16 or UTF-32, if the first bytes show it.</summary>
    public static Encoding? FindWideEncoding(ReadOnlySpan<byte> content)
    {
        foreach (var encoding in WideEncodings)
        {
            if (content.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        var head = content[..Math.Min(content.Length, FileSignature.Length)].TrimEnd((byte)0);
        if (!head.Contains((byte)0))
        {
            return null;
        }

        // A MIB is mostly ASCII, so in UTF-16 every other byte is zero.
        var (pairs, little, big) = (head.Length / 2, 0, 0);
        for (var index = 0; index + 1 < head.Length; index += 2)
        {
            little += head[index + 1] == 0 && IsAsciiText(head[index]) ? 1 : 0;
            big += head[index] == 0 && IsAsciiText(head[index + 1]) ? 1 : 0;
        }

        return little > pairs / 2 ? Encoding.Unicode : big > pairs / 2 ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>Drops byte-order marks at the start, and Ctrl-Z and NUL padding at the end.</summary>
    public static byte[] Trim(byte[] content)
    {
        ReadOnlySpan<byte> text = content;
        while (text.StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[Encoding.UTF8.Preamble.Length..];
        }

        var tail = text.TrimEnd("\0\u001A \t\r\n"u8).Length;
        text = text[tail..].IndexOfAny("\0\u001A"u8) is var padding and >= 0 ? text[..(tail + padding)] : text;
        return text.Length == content.Length ? content : text.ToArray();
    }

    private static bool IsAsciiText(byte value) => value is (>= 0x20 and < 0x7F) or (byte)'\t' or (byte)'\n' or (byte)'\r';

    /// <summary>Null unless more of the bytes beyond ASCII are UTF-8 than are not. In other code pages few are, by chance.</summary>
    private static byte[]? MendMostlyUtf8(ReadOnlySpan<byte> text)
    {
        using var result = new MemoryStream(text.Length);
        Span<byte> encoded = stackalloc byte[4];
        Span<char> decoded = stackalloc char[1];
        var (valid, stray) = (0, 0);
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is var start and >= 0)
        {
            result.Write(text[..start]);
            if (Rune.DecodeFromUtf8(text[start..], out var rune, out var length) == OperationStatus.Done)
            {
                valid += length;
            }
            else
            {
                CodePages.Western.GetChars(text.Slice(start, 1), decoded);
                (rune, length) = (new Rune(decoded[0]), 1);
                stray++;
            }

            result.Write(encoded[..rune.EncodeToUtf8(encoded)]);
            text = text[(start + length)..];
        }

        result.Write(text);
        return valid > stray ? result.ToArray() : null;
    }
}
