using System.Text;
using System.Text.RegularExpressions;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>A line that is set like the header or footer of a page: words spread over its width, and a number at the right.</summary>
/// <param name="Shape">The line without blanks and digits, which is the same on every page.</param>
internal sealed partial record MarginLine(int Start, int End, string Shape, bool HasPageNumber, bool HasDate)
{
    private const int Narrowest = 40;
    private const int Widest = 200;

    /// <summary>The line that an offset is on, if it could be a header or footer.</summary>
    public static MarginLine? At(ReadOnlySpan<byte> text, int offset)
    {
        var (start, end) = (text.StartOfLine(offset), text.EndOfLine(offset));
        var bytes = text[start..end];
        if (bytes.Length is < Narrowest or > Widest || bytes.TrimEnd(" \t\f"u8) is not [.., (byte)']' or (>= (byte)'0' and <= (byte)'9')]
            || bytes.ContainsAny("\"{}="u8) || bytes.IndexOf("--"u8) >= 0)
        {
            return null;
        }

        var line = Encoding.UTF8.GetString(bytes).Trim('\f').TrimEnd();
        var hasPageNumber = PageNumber().IsMatch(line);
        return hasPageNumber || (line.TrimStart().Contains("   ", StringComparison.Ordinal) && LastNumber().IsMatch(line))
            ? new MarginLine(start, end, string.Concat(line.Where(sign => !char.IsWhiteSpace(sign) && !char.IsDigit(sign))), hasPageNumber, Date().IsMatch(line))
            : null;
    }

    [GeneratedRegex(@"\s\s\[(Page|PAGE|page) *[0-9ivx]+ *\](\s*\f|$)")]
    private static partial Regex PageNumber();

    [GeneratedRegex(@"[A-Za-z].*\s[0-9][0-9/.-]*$", RegexOptions.NonBacktracking)]
    private static partial Regex LastNumber();

    [GeneratedRegex(@"\s(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*[.,]? +([0-9]{1,2},? )?(19|20)[0-9]{2}$", RegexOptions.IgnoreCase)]
    private static partial Regex Date();
}
