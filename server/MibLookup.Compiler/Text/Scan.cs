using System.Buffers;

namespace MibLookup.Compiler.Text;

/// <summary>Steps through UTF-8 text. Each method takes an offset and returns one, which is the text's length at its end.</summary>
internal static class Scan
{
    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\r\n\f\v"u8);

    private static readonly SearchValues<byte> WordBytes =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"u8);

    public static bool IsWordByte(byte value) => WordBytes.Contains(value);

    /// <summary>The byte at an offset, or zero outside the text.</summary>
    public static byte At(this ReadOnlySpan<byte> text, int offset) => (uint)offset < (uint)text.Length ? text[offset] : default;

    public static int SkipBlanks(this ReadOnlySpan<byte> text, int from) => Found(text, from, text[from..].IndexOfAnyExcept(Blanks));

    public static int SkipAll(this ReadOnlySpan<byte> text, int from, char value) => Found(text, from, text[from..].IndexOfAnyExcept((byte)value));

    public static int Next(this ReadOnlySpan<byte> text, int from, ReadOnlySpan<byte> value) => Found(text, from, text[from..].IndexOf(value));

    public static int EndOfLine(this ReadOnlySpan<byte> text, int from) => Found(text, from, text[from..].IndexOfAny((byte)'\n', (byte)'\r'));

    public static int StartOfLine(this ReadOnlySpan<byte> text, int from) => text[..from].LastIndexOfAny((byte)'\n', (byte)'\r') + 1;

    /// <summary>Two hyphens end a word, because they start a comment.</summary>
    public static int EndOfWord(this ReadOnlySpan<byte> text, int from)
    {
        var end = from;
        while (end < text.Length && IsWordByte(text[end]) && !(text[end] == '-' && text.At(end + 1) == '-'))
        {
            end++;
        }

        return end;
    }

    public static int StartOfWord(this ReadOnlySpan<byte> text, int end) => text[..end].LastIndexOfAnyExcept(WordBytes) + 1;

    public static int SkipBlanksBackwards(this ReadOnlySpan<byte> text, int end) => text[..end].LastIndexOfAnyExcept(Blanks) + 1;

    /// <summary>Skips blanks and comments, taking every comment to run to the end of its line.</summary>
    public static int SkipTrivia(this ReadOnlySpan<byte> text, int from)
    {
        var position = text.SkipBlanks(from);
        while (text[position..].StartsWith("--"u8))
        {
            position = text.SkipBlanks(text.EndOfLine(position));
        }

        return position;
    }

    private static int Found(ReadOnlySpan<byte> text, int from, int index) => index < 0 ? text.Length : from + index;
}
