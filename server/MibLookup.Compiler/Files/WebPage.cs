using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>Recognises HTML, and takes from it the text that is shown as it was typed.</summary>
internal static partial class WebPage
{
    public static bool IsOne(ReadOnlySpan<byte> text)
    {
        var start = text[text.SkipBlanks(0)..];
        return start.At(0) == '<' && PageTag().IsMatch(Encoding.UTF8.GetString(start[..Math.Min(start.Length, FileSignature.Length)]));
    }

    /// <summary>True for a module that is set as rows of a page, or quoted in a script, and so is not its own text.</summary>
    public static bool HasMarkup(byte[] module) => !module.Contains((byte)'\n') || RowMarkup().IsMatch(Encoding.UTF8.GetString(module));

    /// <summary>The text of all <c>pre</c> elements, since the HTML form of an RFC has one for each page.</summary>
    public static MappedText PreformattedText(MappedText page)
    {
        var html = Encoding.UTF8.GetString(page.Bytes);
        var text = new StringBuilder();
        List<(int Line, int Shift)> shifts = [];
        var (position, pageLine, textLine, isInside) = (0, 1, 1, false);
        foreach (var match in Tag().EnumerateMatches(html))
        {
            Pass(match.Index, isShown: isInside);
            var tag = html.AsSpan(match.Index, match.Length);
            var (opens, closes) = (HasName(tag, "<pre"), HasName(tag, "</pre"));
            var end = match.Index + match.Length;
            var breaksLine = closes ? text.Length > 0 && text[^1] != '\n' : HasName(tag, "<br") && !EndsLine(end);
            if (isInside && breaksLine)
            {
                text.Append('\n');
                textLine++;
            }

            isInside = opens || (isInside && !closes);

            // Browsers drop a line end that comes straight after <pre>.
            Pass(opens && EndsLine(end) ? html.IndexOf('\n', end) + 1 : end, isShown: false);
        }

        Pass(html.Length, isShown: isInside);
        return page.Derive(Encoding.UTF8.GetBytes(text.ToString()), shifts);

        bool EndsLine(int offset) => html.AsSpan(offset) is ['\n', ..] or ['\r', '\n', ..];

        void Pass(int end, bool isShown)
        {
            var piece = html.AsSpan(position..end);
            if (isShown)
            {
                if (shifts.LastOrDefault().Shift != pageLine - textLine)
                {
                    shifts.Add((textLine, pageLine - textLine));
                }

                var decoded = Entity().Replace(piece.ToString(), entity => WebUtility.HtmlDecode(entity.Value));
                text.Append(decoded);
                textLine += decoded.AsSpan().Count('\n');
            }

            pageLine += piece.Count('\n');
            position = end;
        }
    }

    private static bool HasName(ReadOnlySpan<char> tag, string start) => tag.StartsWith(start, StringComparison.OrdinalIgnoreCase) && !char.IsAsciiLetter(tag[start.Length]);

    [GeneratedRegex(@"<(!doctype\s+html|html|head|body|pre|title|meta|script|div)[\s>]", RegexOptions.IgnoreCase)]
    private static partial Regex PageTag();

    // An e-mail address in angle brackets, which careless pages leave unescaped, is no tag.
    [GeneratedRegex(@"</?[A-Za-z][A-Za-z0-9]*(\s[^<>]*)?/?>|<!--[^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("&#?[A-Za-z0-9]{1,10};")]
    private static partial Regex Entity();

    [GeneratedRegex(@"</[a-z]|<br|&quot;|&nbsp;|&#34;", RegexOptions.IgnoreCase)]
    private static partial Regex RowMarkup();
}
