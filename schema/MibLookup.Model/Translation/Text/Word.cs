using System.Buffers;
using System.Text.RegularExpressions;

namespace MibLookup.Model;

/// <summary>A run of text that may spell an OID: <c>.1.3.6.1</c>, <c>iso.3.6.1</c>, <c>IF-MIB::ifDescr.7</c>.</summary>
/// <param name="PathStart">Where the names and arcs start, after any module or leading dot.</param>
/// <param name="PathEnd">Where they end. An index in quotes or brackets may follow, up to <paramref name="End"/>.</param>
internal readonly partial record struct Word(int Start, int PathStart, int PathEnd, int End, bool IsNumeric)
{
    /// <summary>A tab, as rsyslog writes it.</summary>
    public const string SyslogTab = "#011";

    private const string LettersAndDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_";

    private static readonly SearchValues<char> Starts = SearchValues.Create(LettersAndDigits + "#");
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(LettersAndDigits + "-");
    private static readonly SearchValues<char> ArcCharacters = SearchValues.Create("0123456789");

    public bool HasLeadingDot => PathStart == Start + 1;

    public bool HasModule => PathStart > Start + 1;

    public static Word? Next(string text, int from)
    {
        while (text.AsSpan(from).IndexOfAny(Starts) is var skipped and >= 0)
        {
            var first = from + skipped;
            if (text[first] != '#')
            {
                // Of several dots, the last is no leading dot but the end of an ellipsis.
                var hasDot = skipped > 0 && text[first - 1] == '.' && (first < 2 || text[first - 2] != '.');
                return Read(text, hasDot ? first - 1 : first, first);
            }

            from = first + (text.AsSpan(first).StartsWith(SyslogTab) ? SyslogTab.Length : 1);
        }

        return null;
    }

    private static Word Read(string text, int start, int first)
    {
        var end = EndOfPath(text, first, ArcCharacters);
        if (end > first && !IsLetter(text, end) && !(At(text, end) == '.' && IsLetter(text, end + 1)))
        {
            return new Word(start, first, end, end, IsNumeric: true);
        }

        end = EndOfRun(text, first, NameCharacters);
        var hasModule = At(text, end) == ':' && At(text, end + 1) == ':' && NameCharacters.Contains(At(text, end + 2));
        (start, first) = hasModule ? (first, end + 2) : (start, first);
        end = EndOfPath(text, first, NameCharacters);

        // In other text, such as values[1.3.6.1.2.1.1], brackets hold an OID and not an index.
        var index = At(text, end) is '[' or '.' ? Index().Match(text, end).Length : 0;
        var isIndex = first > start || text.AsSpan(end + index).StartsWith(" = ");
        return new Word(start, first, end, isIndex ? end + index : end, IsNumeric: false);
    }

    private static int EndOfPath(string text, int start, SearchValues<char> characters)
    {
        var end = EndOfRun(text, start, characters);
        while (end > start && At(text, end) == '.' && characters.Contains(At(text, end + 1)))
        {
            end = EndOfRun(text, end + 1, characters);
        }

        return end;
    }

    private static int EndOfRun(string text, int start, SearchValues<char> characters) =>
        text.AsSpan(start).IndexOfAnyExcept(characters) is var length and >= 0 ? start + length : text.Length;

    private static bool IsLetter(string text, int position) => char.IsAsciiLetter(At(text, position)) || At(text, position) == '_';

    private static char At(string text, int position) => position < text.Length ? text[position] : '\n';

    // An OID has at most 128 arcs, and so no more keys.
    [GeneratedRegex("""\G(?>\["(?>\\.|[^"\\\n])*"\]|\[[^][\n]*\]|\."(?>\\.|[^"\\\n])*"|\.'[^'\n]*'|\.[A-Za-z0-9_-]+){0,128}""")]
    private static partial Regex Index();
}
