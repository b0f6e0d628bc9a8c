using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Lexing;

/// <summary>
/// Finds where a comment ends. In ASN.1 a second "--" on the line ends it, and some modules put code after that.
/// Far more use "--" as a dash in prose, so what follows counts as code only if it reads like code.
/// </summary>
internal static class Comments
{
    private const int TokensToJudgeBy = 8;

    /// <param name="line">The source up to the end of the comment's line.</param>
    public static int End(ReadOnlySpan<byte> line, int start, Token previous, DiagnosticBag? diagnostics)
    {
        // A ruler is one mark, however long it is.
        var position = line.SkipAll(start, '-');
        var isOpen = true;
        var firstProse = -1;
        while ((position = line.Next(position, "--"u8)) < line.Length)
        {
            var mark = position;
            position = line.SkipBlanks(line.SkipAll(position, '-'));
            isOpen = !isOpen;
            var piece = line[position..line.Next(position, "--"u8)];
            if (isOpen || piece.IsEmpty)
            {
                continue;
            }

            if (firstProse < 0 && ReadsLikeCode(piece, previous))
            {
                return position;
            }

            firstProse = firstProse < 0 ? mark : firstProse;
        }

        if (firstProse >= 0)
        {
            diagnostics?.Add(DiagnosticCode.CommentClosedEarly, firstProse, "The text after this '--' was read as part of the comment.");
        }
        else if (diagnostics is not null && line[start..].IndexOf("---"u8) >= 0 && LeavesTextInPairs(line[start..]))
        {
            diagnostics.Add(DiagnosticCode.UnevenDashes, start, "Read two at a time, these dashes leave something outside the comment.");
        }

        return line.Length;
    }

    /// <summary>Reads a comment as ASN.1 and net-snmp do, where each pair of dashes in a ruler opens or closes it.</summary>
    private static bool LeavesTextInPairs(ReadOnlySpan<byte> rest)
    {
        while (rest.StartsWith("--"u8))
        {
            var closing = rest.Next(2, "--"u8);
            rest = closing < rest.Length ? rest[rest.SkipBlanks(closing + 2)..] : [];
        }

        return !rest.IsEmpty;
    }

    private static bool ReadsLikeCode(ReadOnlySpan<byte> text, Token previous)
    {
        if (text[0] == '"')
        {
            return previous.Keyword.TakesText();
        }

        Span<Token> tokens = stackalloc Token[TokensToJudgeBy];
        var lexer = new Lexer(text, diagnostics: null);
        var (count, hasAssignOrFrom, hasWordPair) = (0, false, false);
        for (; count < tokens.Length && (tokens[count] = lexer.Next()).Kind != TokenKind.EndOfInput; count++)
        {
            if (tokens[count].Kind is TokenKind.Invalid or TokenKind.Dot)
            {
                return false;
            }

            hasAssignOrFrom |= tokens[count].Kind == TokenKind.Assign || tokens[count].Keyword == Keyword.From;
            hasWordPair |= count > 0 && tokens[count].IsPlainWord && tokens[count - 1].IsPlainWord;
        }

        return !hasWordPair && (hasAssignOrFrom || tokens[..count] switch
        {
            [{ Kind: TokenKind.CloseBrace or TokenKind.Comma or TokenKind.Semicolon }, ..] => true,
            [{ Kind: TokenKind.Word }, { Kind: TokenKind.OpenParen }, { Kind: TokenKind.Number }, { Kind: TokenKind.CloseParen }, ..] =>
                previous.Kind is TokenKind.OpenBrace or TokenKind.Comma,
            [{ Kind: TokenKind.OpenParen }, { Kind: TokenKind.Number }, { Kind: TokenKind.DotDot }, ..] => previous.Kind == TokenKind.Word && previous.Keyword == Keyword.Integer,
            [{ Kind: TokenKind.OpenParen }, { Keyword: Keyword.Size }, ..] => previous.Kind == TokenKind.Word,
            [{ Kind: TokenKind.OpenBrace }, ..] => previous.Kind == TokenKind.Assign || previous.Keyword != Keyword.None,
            [{ Kind: TokenKind.Word }, ..] when previous.Keyword.IsClause() && !previous.Keyword.TakesText() => previous.Keyword != Keyword.Module,
            [{ Kind: TokenKind.Word }, { Kind: TokenKind.Comma }] => previous.Kind == TokenKind.Comma || previous.Keyword == Keyword.Imports,
            [{ IsPlainWord: true }, var second] => second.Keyword.IsValueMacro(),
            [{ IsPlainWord: true }, var second, var third, ..] => second.Keyword.IsValueMacro() && third.Keyword.IsClause(),
            [var first, _, ..] => first.Keyword.IsClause() && previous.Kind != TokenKind.Comma,
            _ => false,
        });
    }
}
