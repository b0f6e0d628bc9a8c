using System.Globalization;
using MibLookup.Compiler.Lexing;

namespace MibLookup.Compiler.Parsing;

internal static class Numbers
{
    /// <summary>Reads <c>-5</c>, <c>'FF'H</c>, <c>'0101'B</c> or C's <c>0xFF</c>. Null if it is none of these, or needs over 64 bits.</summary>
    public static decimal? Read(Token token, ReadOnlySpan<byte> text) => (token.Kind, text.Length) switch
    {
        (TokenKind.Number, _) when text[0] == '-' => -Parse(text[1..], NumberStyles.None),
        (TokenKind.Number, _) => Parse(text, NumberStyles.None),
        (TokenKind.Literal, > 3) when (char)text[^1] is 'H' or 'h' => Parse(text[1..^2], NumberStyles.HexNumber),
        (TokenKind.Literal, > 3) when (char)text[^1] is 'B' or 'b' => Parse(text[1..^2], NumberStyles.BinaryNumber),
        (TokenKind.Word, > 2) when text.StartsWith("0x"u8) || text.StartsWith("0X"u8) => Parse(text[2..], NumberStyles.HexNumber),
        _ => null,
    };

    private static decimal? Parse(ReadOnlySpan<byte> digits, NumberStyles style) =>
        ulong.TryParse(digits, style, CultureInfo.InvariantCulture, out var value) ? value : null;
}
