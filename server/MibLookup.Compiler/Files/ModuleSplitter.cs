using System.Text;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Parsing;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>Finds the modules in a text. Each keeps the comments round it; prose and markup are left out.</summary>
internal static class ModuleSplitter
{
    public static List<(string Name, Range Range)> Split(ReadOnlySpan<byte> text)
    {
        List<(string, Range)> modules = [];
        var taken = 0;
        var header = FindHeader(text, from: 0);
        while (header is { } current)
        {
            var next = FindHeader(text, current.End);
            var start = StartOfComments(text, taken, current.Start);

            // The usual file is one module and nothing else, which shows without reading it.
            taken = next is null && ClosesWithEnd(text) ? text.Length : FindEnd(text, current, ref next);
            modules.Add((current.Name, start..taken));
            header = next;
        }

        return modules;
    }

    private static Header? FindHeader(ReadOnlySpan<byte> text, int from)
    {
        for (var begin = text.Next(from, "BEGIN"u8); begin < text.Length; begin = text.Next(begin + 1, "BEGIN"u8))
        {
            if (HeaderBefore(text, from, begin) is { } header)
            {
                return header;
            }
        }

        // With no BEGIN at all, "DEFINITIONS ::=" is evidence enough.
        var keyword = from == 0 ? text.Next(0, "DEFINITIONS ::="u8) : text.Length;
        return keyword < text.Length ? HeaderBefore(text, 0, keyword + "DEFINITIONS ::=".Length) : null;
    }

    /// <summary>Reads <c>NAME [{ oid }] DEFINITIONS [IMPLICIT TAGS] ::=</c> backwards from <paramref name="begin"/>.</summary>
    private static Header? HeaderBefore(ReadOnlySpan<byte> text, int from, int begin)
    {
        if (IsInComment(text, begin))
        {
            return null;
        }

        var end = CodeBefore(text, begin);
        end = CodeBefore(text, text[..end].TrimEnd(":= "u8).Length);
        if (WordBefore(text, end).SequenceEqual("TAGS"u8))
        {
            end = CodeBefore(text, text.StartOfWord(CodeBefore(text, text.StartOfWord(end))));
        }

        if (!Ascii.EqualsIgnoreCase(WordBefore(text, end), "DEFINITIONS"u8))
        {
            return null;
        }

        end = CodeBefore(text, text.StartOfWord(end));
        if (text.At(end - 1) == '}' && text[..end].LastIndexOf((byte)'{') is var brace and >= 0)
        {
            end = CodeBefore(text, brace);
        }

        var name = WordBefore(text, end);
        var start = end - name.Length;
        return name.IsEmpty || name[0] == '-' || start < from ? null : new Header(Encoding.ASCII.GetString(name), start, begin + 1);
    }

    private static ReadOnlySpan<byte> WordBefore(ReadOnlySpan<byte> text, int end) => text[text.StartOfWord(end)..end];

    private static bool IsInComment(ReadOnlySpan<byte> text, int offset) => CommentOnLine(text, offset) >= 0;

    private static int CommentOnLine(ReadOnlySpan<byte> text, int offset)
    {
        // No header has a longer line, and a file that is all one line must not be searched again for each word.
        const int LongestLine = 1000;
        var window = Math.Max(0, offset - LongestLine);
        var lineStart = window + text[window..].StartOfLine(offset - window);
        return text[lineStart..offset].IndexOf("--"u8) is var index and >= 0 ? lineStart + index : -1;
    }

    /// <summary>The end of the last code before an offset.</summary>
    private static int CodeBefore(ReadOnlySpan<byte> text, int offset)
    {
        while (true)
        {
            offset = text.SkipBlanksBackwards(offset);
            var comment = text[..offset].EndsWith("\u00A0"u8) ? offset - 2 : CommentOnLine(text, offset);
            if (comment < 0)
            {
                return offset;
            }

            offset = comment;
        }
    }

    /// <summary>Goes back from a header over the comment lines above it, which hold the copyright.</summary>
    private static int StartOfComments(ReadOnlySpan<byte> text, int floor, int header)
    {
        var code = CodeBefore(text, header);
        if (code <= floor)
        {
            return floor;
        }

        var start = text.SkipBlanks(Math.Min(header, text.EndOfLine(code)));
        return Math.Max(text.StartOfLine(start), start == header && text.EndOfLine(code) > header ? header : code);
    }

    private static bool ClosesWithEnd(ReadOnlySpan<byte> text) => WordBefore(text, CodeBefore(text, text.Length)).SequenceEqual("END"u8);

    /// <summary>Reads tokens up to the END that no definition follows. A header inside a description is passed over.</summary>
    private static int FindEnd(ReadOnlySpan<byte> text, Header header, ref Header? next)
    {
        var lexer = new Lexer(text, diagnostics: null, header.Start);
        var isInMacro = false;
        for (var (previous, token) = (default(Token), lexer.Next()); token.Kind != TokenKind.EndOfInput; (previous, token) = (token, lexer.Next()))
        {
            if (next is { } following && token.End > following.Start)
            {
                if (token.Kind != TokenKind.Text)
                {
                    return text.StartOfLine(following.Start) > previous.End ? text.StartOfLine(following.Start) : following.Start;
                }

                next = FindHeader(text, token.End);
            }

            if (token.Keyword == Keyword.End && !isInMacro && !ModuleGoesOn(lexer, previous))
            {
                return EndOfComments(text, token.End, isLast: next is null);
            }

            isInMacro = token.Keyword == Keyword.Macro || (isInMacro && token.Keyword != Keyword.End);
        }

        return text.Length;
    }

    /// <param name="lexer">A copy, so reading ahead does not move the caller's.</param>
    private static bool ModuleGoesOn(Lexer lexer, Token beforeEnd)
    {
        var (first, second, third, fourth) = (lexer.Next(), lexer.Next(), lexer.Next(), lexer.Next());
        var isLabel = first.Kind == TokenKind.OpenParen && beforeEnd.Kind is TokenKind.Comma or TokenKind.OpenBrace;
        var isHeader = third.Keyword == Keyword.Begin && second.Keyword != Keyword.Macro;
        return isLabel || first.Keyword == Keyword.End || (!isHeader && ModuleParser.StartsDefinition(first, second, third, fourth));
    }

    private static int EndOfComments(ReadOnlySpan<byte> text, int end, bool isLast)
    {
        var code = text.SkipTrivia(end);
        var lineEnd = Math.Min(text.Length, text.Next(end, "\n"u8) + 1);
        return isLast && code == text.Length ? code : code >= lineEnd ? lineEnd : end;
    }

    private readonly record struct Header(string Name, int Start, int End);
}
