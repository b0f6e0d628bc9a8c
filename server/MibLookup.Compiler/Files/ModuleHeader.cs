using System.Text;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>The <c>NAME DEFINITIONS ::= BEGIN</c> of a module. It is read backwards from BEGIN, which a search finds quickly.</summary>
internal readonly record struct ModuleHeader(string Name, int Start, int End)
{
    // No header has a longer line, and a file that is all one line must not be searched again for each word.
    private const int LongestLine = 1000;

    public static ModuleHeader? Find(ReadOnlySpan<byte> text, int from)
    {
        // A header cannot reach back over another BEGIN, so no byte is read twice.
        var floor = from;
        for (var begin = text.Next(from, "BEGIN"u8); begin < text.Length; begin = text.Next(begin + 1, "BEGIN"u8))
        {
            if (Scan.IsWordByte(text.At(begin - 1)) || char.IsAsciiLetterOrDigit((char)text.At(begin + "BEGIN".Length)) || CommentOnLine(text, begin) >= 0)
            {
                continue;
            }

            if ((from == 0 || IsNearStartOfLine(text, begin)) && Before(text[floor..begin]) is { } header)
            {
                return new ModuleHeader(header.Name, floor + header.Start, begin + 1);
            }

            floor = begin;
        }

        // With no BEGIN at all, "DEFINITIONS ::=" is evidence enough.
        var keyword = from == 0 ? text.Next(0, "DEFINITIONS ::="u8) : text.Length;
        return keyword < text.Length && CommentOnLine(text, keyword) < 0 ? Before(text[..(keyword + "DEFINITIONS ::=".Length)]) : null;
    }

    /// <summary>True if a line starts with what should follow a module's name.</summary>
    public static bool HasNameless(ReadOnlySpan<byte> text) => text.IndexOf("DEFINITIONS ::= BEGIN"u8) is var keyword and >= 0
        && text.SkipBlanks(text.StartOfLine(keyword)) == keyword;

    /// <summary>The end of the last code before an offset.</summary>
    public static int CodeBefore(ReadOnlySpan<byte> text, int offset)
    {
        while (true)
        {
            offset = text.SkipBlanksBackwards(offset);
            var oddBlank = LengthOfOddBlank(text[..offset]);
            var trivia = oddBlank > 0 ? offset - oddBlank : CommentOnLine(text, offset);
            if (trivia < 0)
            {
                return offset;
            }

            offset = trivia;
        }
    }

    public static ReadOnlySpan<byte> WordBefore(ReadOnlySpan<byte> text, int end) => text[text.StartOfWord(end)..end];

    /// <summary>Reads <c>NAME [{ oid }] DEFINITIONS [IMPLICIT TAGS] ::=</c> from the end of a text.</summary>
    private static ModuleHeader? Before(ReadOnlySpan<byte> text)
    {
        var end = CodeBefore(text, text.Length);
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
        while (StartOfDirective(text, end) is var directive and >= 0)
        {
            end = CodeBefore(text, directive);
        }

        if (text.At(end - 1) == '}' && text[..end].LastIndexOf((byte)'{') is var brace and >= 0)
        {
            end = CodeBefore(text, brace);
        }

        var name = WordBefore(text, end);
        return name.Length is 0 or > Lexer.LongestWord || name[0] == '-' || name.SequenceEqual("END"u8) ? null : new ModuleHeader(Encoding.ASCII.GetString(name), end - name.Length, text.Length);
    }

    /// <summary>Epilogue's MIB compiler takes lines of its own between the name and DEFINITIONS, as in CES-BGP-DEFAULTS-MIB.</summary>
    private static int StartOfDirective(ReadOnlySpan<byte> text, int end)
    {
        var start = text.SkipBlanks(StartOfShortLine(text, end));
        return start < end && (text[start..end].StartsWith("FORCE-INCLUDE "u8) || text[start..end].StartsWith("EXCLUDE "u8)) ? start : -1;
    }

    /// <summary>The lexer takes no-break spaces, byte-order marks and control characters for blanks too.</summary>
    private static int LengthOfOddBlank(ReadOnlySpan<byte> text)
    {
        Rune.DecodeLastFromUtf8(text, out var rune, out var length);
        return Rune.IsWhiteSpace(rune) || Rune.IsControl(rune) || rune.Value is 0xFEFF or 0x200B ? length : 0;
    }

    private static int StartOfShortLine(ReadOnlySpan<byte> text, int offset)
    {
        var window = Math.Max(0, offset - LongestLine);
        return window + text[window..].StartOfLine(offset - window);
    }

    /// <summary>Each module costs a few searches to the ends of its lines, so one line must not hold thousands.</summary>
    private static bool IsNearStartOfLine(ReadOnlySpan<byte> text, int offset) => offset - StartOfShortLine(text, offset) < LongestLine;

    private static int CommentOnLine(ReadOnlySpan<byte> text, int offset)
    {
        var lineStart = StartOfShortLine(text, offset);
        return text[lineStart..offset].IndexOf("--"u8) is var index and >= 0 ? lineStart + index : -1;
    }
}
