using System.Runtime.InteropServices;

namespace MibLookup.Compiler.Lexing;

internal enum TokenKind : byte
{
    EndOfInput,
    Word,
    Number,

    /// <summary>Quoted text. The token covers what is between the quotes.</summary>
    Text,

    /// <summary>A hexadecimal or binary string, such as <c>'FF'H</c>.</summary>
    Literal,
    Assign,
    OpenBrace,
    CloseBrace,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    Comma,
    Semicolon,
    Bar,
    Dot,
    DotDot,
    Invalid,
}

/// <summary>A slice of the source. A keyword is a <see cref="TokenKind.Word"/> too, because modules use some as names.</summary>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct Token(TokenKind Kind, int Start, int End, Keyword Keyword = Keyword.None)
{
    public bool IsPlainWord => Kind == TokenKind.Word && Keyword == Keyword.None;
}
