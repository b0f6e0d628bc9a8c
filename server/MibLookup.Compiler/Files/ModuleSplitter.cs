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
        var (taken, lookahead) = (0, new Lookahead(text.Length));
        var header = ModuleHeader.Find(text, from: 0);
        while (header is { } current)
        {
            var next = ModuleHeader.Find(text, current.End);
            var start = StartOfComments(text, taken, current.Start);

            // The usual file is one module and nothing else, which shows without reading it.
            var lexer = new Lexer(text, diagnostics: null, current.Start) { Lookahead = lookahead };
            taken = next is null && ClosesWithEnd(text) ? text.Length : FindEnd(text, ref lexer, ref next);
            lookahead = lexer.Lookahead;
            modules.Add((current.Name, start..taken));
            header = next;
        }

        return modules;
    }

    /// <summary>Goes back from a header over the comment lines above it, which hold the copyright.</summary>
    private static int StartOfComments(ReadOnlySpan<byte> text, int floor, int header)
    {
        var code = ModuleHeader.CodeBefore(text, header);
        if (code <= floor)
        {
            return floor;
        }

        var start = text.SkipBlanks(Math.Min(header, text.EndOfLine(code)));
        return Math.Max(text.StartOfLine(start), start == header && text.EndOfLine(code) > header ? header : code);
    }

    private static bool ClosesWithEnd(ReadOnlySpan<byte> text) => ModuleHeader.WordBefore(text, ModuleHeader.CodeBefore(text, text.Length)).SequenceEqual("END"u8);

    /// <summary>Reads tokens up to the END that no definition follows. A header inside a description is passed over.</summary>
    private static int FindEnd(ReadOnlySpan<byte> text, ref Lexer lexer, ref ModuleHeader? next)
    {
        var isInMacro = false;
        for (var (previous, token) = (default(Token), lexer.Next()); token.Kind != TokenKind.EndOfInput; (previous, token) = (token, lexer.Next()))
        {
            if (next is { } following && token.End > following.Start)
            {
                if (token.Kind != TokenKind.Text)
                {
                    return text.StartOfLine(following.Start) > previous.End ? text.StartOfLine(following.Start) : following.Start;
                }

                next = ModuleHeader.Find(text, token.End);
            }

            if (token.Keyword == Keyword.End && !isInMacro && !ModuleGoesOn(ref lexer, previous))
            {
                return EndOfComments(text, token.End, isLast: next is null);
            }

            isInMacro = token.Keyword == Keyword.Macro || (isInMacro && token.Keyword != Keyword.End);
        }

        return text.Length;
    }

    /// <summary>Reads ahead with a copy, so the lexer does not move.</summary>
    private static bool ModuleGoesOn(ref Lexer lexer, Token beforeEnd)
    {
        var ahead = lexer;
        var (first, second, third, fourth) = (ahead.Next(), ahead.Next(), ahead.Next(), ahead.Next());
        lexer.Lookahead = ahead.Lookahead;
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
}
