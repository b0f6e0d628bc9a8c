using System.Buffers;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>Tells code from quoted texts and comments by counting quotes, in text that is not yet fit for the lexer.</summary>
internal ref struct QuoteTracker(ReadOnlySpan<byte> text)
{
    // 0xE2 is the first byte of a curly quote.
    private static readonly SearchValues<byte> Openers = SearchValues.Create((byte)'"', (byte)'-', 0xE2);

    private readonly ReadOnlySpan<byte> text = text;
    private int position;

    /// <summary>Offsets must be asked about in order. The text's length is in code unless a quote was left open.</summary>
    public bool IsInCode(int offset)
    {
        while (position < offset && text[position..offset].IndexOfAny(Openers) is var found and >= 0)
        {
            var start = position + found;
            position = text[start] == '"' ? text.Next(start + 1, "\""u8) + 1
                : text[start..].StartsWith("“"u8) ? text.Next(start, "”"u8) + 1
                : text[start..].StartsWith("--"u8) ? text.EndOfLine(start)
                : start + 1;
        }

        position = Math.Max(position, offset);
        return position == offset;
    }

    /// <summary>Takes the rest of the line for a comment.</summary>
    public void SkipLine() => position = text.EndOfLine(position);
}
