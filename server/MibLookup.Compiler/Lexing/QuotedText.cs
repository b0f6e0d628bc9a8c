using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Lexing;

/// <summary>
/// Finds where quoted text ends. One quote too many or too few would turn the rest of the module inside out,
/// so a quote closes a clause's text only if code follows it.
/// </summary>
internal static class QuotedText
{
    /// <summary>Reads the text of a clause such as DESCRIPTION, and moves <paramref name="position"/> past it.</summary>
    /// <param name="searchedUpTo">How far an earlier search found no closing quote. Not searching there again keeps the time linear.</param>
    public static Token ReadClauseText(
        ReadOnlySpan<byte> source, ref int position, ref int searchedUpTo, ref Lookahead lookahead, Keyword clause, DiagnosticBag? diagnostics)
    {
        var opening = position;
        source = lookahead.Window(source, opening);
        if (source[opening] != '"')
        {
            diagnostics?.Add(DiagnosticCode.UnquotedText, opening, "The text does not start with a double quote.");
            return CutAtNextClause(source, opening, ref position, ref lookahead);
        }

        var firstStray = -1;
        for (var quote = source.Next(opening + 1, "\""u8); quote < source.Length; quote = source.Next(quote + 1, "\""u8))
        {
            // A date or a hint has no quotes of its own, so one on its line closes it, whatever follows.
            if (CodeFollows(source, quote + 1, ref lookahead) || (!clause.TakesProse() && firstStray < 0 && !HasLineEnd(source[opening..quote])))
            {
                if (firstStray >= 0)
                {
                    diagnostics?.Add(DiagnosticCode.StrayQuote, firstStray, "This quote was read as part of the text.");
                }

                position = quote + 1;
                lookahead.Spend(quote - opening);
                return new Token(TokenKind.Text, opening + 1, quote);
            }

            var wordEnd = source.SkipBlanksBackwards(quote);
            if (Keywords.Find(source[source.StartOfWord(wordEnd)..wordEnd]).TakesText() || quote < searchedUpTo)
            {
                // This quote opens the text of a later clause, or nothing is to be found after it.
                source = source[..(quote + 1)];
                break;
            }

            firstStray = firstStray < 0 ? quote : firstStray;
        }

        searchedUpTo = Math.Max(searchedUpTo, source.Length - 1);
        lookahead.Spend(source.Length - opening);
        var text = CutAtNextClause(source, opening + 1, ref position, ref lookahead);
        if (source[text.Start..position].Count((byte)'"') == 1 && firstStray >= 0 && HasLineEnd(source[firstStray..source.SkipBlanks(firstStray + 1)]))
        {
            // The one quote ends its line, so it does close the text, and what follows is a fault of its own.
            position = firstStray + 1;
            return text with { End = firstStray };
        }

        diagnostics?.Add(DiagnosticCode.UnclosedQuote, opening, "The text is not closed; it was read up to the next clause.");
        return text;
    }

    /// <summary>Reads any other quoted text: a DEFVAL, or a word in a MACRO. A quote that belongs to neither is an invalid token.</summary>
    public static Token ReadOther(ReadOnlySpan<byte> source, ref int position, ref Lookahead lookahead, Token previous)
    {
        var opening = position;
        var closing = source.Next(opening + 1, "\""u8);
        var isClosed = closing < source.Length && (!HasLineEnd(source[opening..closing])
            || (previous.Kind is TokenKind.OpenBrace or TokenKind.Word && CodeFollows(source, closing + 1, ref lookahead)));
        position = isClosed ? closing + 1 : opening + 1;
        return isClosed ? new Token(TokenKind.Text, opening + 1, closing) : new Token(TokenKind.Invalid, opening, position);
    }

    private static bool HasLineEnd(ReadOnlySpan<byte> text) => text.ContainsAny((byte)'\n', (byte)'\r');

    private static bool CodeFollows(ReadOnlySpan<byte> source, int from, ref Lookahead lookahead)
    {
        source = lookahead.Window(source, from);
        var start = source.SkipTrivia(from);
        if ((char)source.At(start) is ',' or ';' or '.')
        {
            start = source.SkipTrivia(start + 1);
        }

        var end = source.EndOfWord(start);
        lookahead.Spend(end - from);
        if (start == source.Length || source[start] == '}' || source[start..].StartsWith("::"u8) || source[start..].StartsWith(":="u8))
        {
            return true;
        }

        var keyword = Keywords.Find(source[start..end]);
        if (keyword.IsClause() || keyword == Keyword.End)
        {
            // A word that touches the quote is being quoted, unless its own text or list follows.
            return start > from || source.At(end) != '"' || keyword.TakesText();
        }

        var next = source.SkipTrivia(end);
        var nextEnd = source.EndOfWord(next);
        lookahead.Spend(nextEnd - end);
        var nextKeyword = Keywords.Find(source[next..nextEnd]);
        return end > start && start > from && (nextKeyword.IsValueMacro() || source[next..].StartsWith("OBJECT IDENTIFIER ::="u8));
    }

    private static Token CutAtNextClause(ReadOnlySpan<byte> source, int start, ref int position, ref Lookahead lookahead)
    {
        position = start;
        while (position < source.Length && !StartsClause(source, position))
        {
            position = Math.Max(position + 1, source.EndOfWord(position));
        }

        lookahead.Spend(position - start);
        var end = Math.Max(start, source.SkipBlanksBackwards(position));
        var opener = source[start..end].StartsWith("“"u8) ? 3 : 0;
        var text = source[(start + opener)..end];
        var closer = text.EndsWith("”"u8) ? 3 : text.EndsWith("\""u8) ? 1 : 0;
        return new Token(TokenKind.Text, start + opener, end - closer);
    }

    private static bool StartsClause(ReadOnlySpan<byte> source, int start)
    {
        var end = source.EndOfWord(start);
        var keyword = Keywords.Find(source[start..end]);
        if (!keyword.IsClause())
        {
            return source[start..].StartsWith("::="u8);
        }

        var next = source.SkipBlanks(end);
        return keyword switch
        {
            _ when keyword.TakesText() => source.At(next) == '"' || source[next..].StartsWith("“"u8),
            Keyword.Syntax or Keyword.Status or Keyword.Access or Keyword.MaxAccess or Keyword.Module or Keyword.Object or Keyword.Group =>
                HasLineEnd(source[source.SkipBlanksBackwards(start)..start]),
            _ => source.At(next) == '{',
        };
    }
}
