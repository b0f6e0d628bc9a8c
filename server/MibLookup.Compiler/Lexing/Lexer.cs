using System.Buffers;
using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Lexing;

/// <summary>Cuts UTF-8 text into tokens. It allocates only to report a fault.</summary>
internal ref struct Lexer(ReadOnlySpan<byte> source, DiagnosticBag? diagnostics, int start = 0)
{
    /// <summary>A name is hashed, and quoted in messages, on behalf of many others, so it must not be as long as it likes.</summary>
    public const int LongestWord = 1000;

    /// <summary>Lexers that go over the same source hand this on.</summary>
    public Lookahead Lookahead = new(source.Length);

    private readonly ReadOnlySpan<byte> source = source;
    private int position = start;
    private Token previous;

    // The end of the line that the last comment was on, so that many comments on one line do not each search for it.
    private int lineEnd;
    private int searchedForQuote;

    public Token Next()
    {
        SkipTrivia();
        return previous = Read();
    }

    private void SkipTrivia()
    {
        while ((position = source.SkipBlanks(position)) < source.Length)
        {
            var first = source[position];
            if (first == '-' && source.At(position + 1) == '-')
            {
                lineEnd = position < lineEnd ? lineEnd : source.EndOfLine(position);
                position = Comments.End(source[..lineEnd], position, previous, diagnostics);
            }
            else if (first is >= 0x20 and < 0x7F || !TrySkipOddSpace())
            {
                return;
            }
        }
    }

    private bool TrySkipOddSpace()
    {
        var decoded = Rune.DecodeFromUtf8(source[position..], out var rune, out var length) == OperationStatus.Done;
        if (!decoded || !(Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) || rune.Value is 0xFEFF or 0x200B))
        {
            return false;
        }

        diagnostics?.Add(DiagnosticCode.OddSpace, position, $"The character U+{rune.Value:X4} was read as a space.");
        position += length;
        return true;
    }

    private Token Read()
    {
        if (position == source.Length)
        {
            return new Token(TokenKind.EndOfInput, position, position);
        }

        var first = source[position];
        if (first == '"' ? previous.Keyword.TakesText() : previous.Keyword.TakesProse() && previous.End < position)
        {
            return QuotedText.ReadClauseText(source, ref position, ref searchedForQuote, ref Lookahead, previous.Keyword, diagnostics);
        }

        return (char)first switch
        {
            '"' => QuotedText.ReadOther(source, ref position, ref Lookahead, previous),
            '\'' => ReadLiteral(),
            '{' => Take(TokenKind.OpenBrace),
            '}' => Take(TokenKind.CloseBrace),
            '(' => Take(TokenKind.OpenParen),
            ')' => Take(TokenKind.CloseParen),
            '[' => Take(TokenKind.OpenBracket),
            ']' => Take(TokenKind.CloseBracket),
            ',' => Take(TokenKind.Comma),
            ';' => Take(TokenKind.Semicolon),
            '|' => Take(TokenKind.Bar),
            '.' when source.At(position + 1) == '.' => Take(TokenKind.DotDot, source.SkipAll(position, '.') - position),
            '.' => Take(TokenKind.Dot),
            ':' or '=' => ReadAssign(),
            '-' when !char.IsAsciiDigit((char)source.At(position + 1)) => Take(TokenKind.Invalid),
            _ when Scan.IsWordByte(first) => ReadWordOrNumber(),
            _ => Take(TokenKind.Invalid, RuneLength()),
        };
    }

    private readonly int RuneLength()
    {
        Rune.DecodeFromUtf8(source[position..], out _, out var length);
        return length;
    }

    private Token Take(TokenKind kind, int length = 1, Keyword keyword = Keyword.None) =>
        new(kind, position, position += length, keyword);

    private Token ReadWordOrNumber()
    {
        var word = source[position..source.EndOfWord(position)];
        if (word.Length > LongestWord)
        {
            diagnostics?.Add(DiagnosticCode.UnexpectedText, position, $"A word of over {LongestWord} characters is no name and no number.");
            return Take(TokenKind.Invalid, word.Length);
        }

        var isNumber = word[0] <= '9' && !word[1..].ContainsAnyExceptInRange((byte)'0', (byte)'9');
        return isNumber ? Take(TokenKind.Number, word.Length) : Take(TokenKind.Word, word.Length, Keywords.Find(word));
    }

    private Token ReadLiteral()
    {
        var end = position + 1;
        while (char.IsAsciiLetterOrDigit((char)source.At(end)) || source.At(end) == ' ')
        {
            end++;
        }

        return source.At(end) != '\'' ? Take(TokenKind.Invalid)
            : Take(TokenKind.Literal, end - position + ((char)source.At(end + 1) is 'H' or 'h' or 'B' or 'b' ? 2 : 1));
    }

    private Token ReadAssign()
    {
        var rest = source[position..Math.Min(source.Length, position + 6)];
        if (rest.StartsWith("::="u8))
        {
            return Take(TokenKind.Assign, 3);
        }

        // ":=", ":: =" and "::" are slips for the same thing.
        var length = rest.IndexOfAnyExcept(":= "u8) is var other and >= 0 ? other : rest.Length;
        var sign = rest[..length].TrimEnd((byte)' ');
        if (sign.Length < 2 || sign[0] != ':')
        {
            return Take(TokenKind.Invalid);
        }

        diagnostics?.Add(DiagnosticCode.MissingPunctuation, position, $"'{Encoding.ASCII.GetString(sign)}' was read as '::='.");
        return Take(TokenKind.Assign, sign.Length);
    }
}
