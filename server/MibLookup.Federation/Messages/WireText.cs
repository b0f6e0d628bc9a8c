using System.Buffers;
using System.Globalization;

namespace MibLookup.Federation;

/// <summary>What names, URLs, digests and times may look like in a message.</summary>
internal static class WireText
{
    private const string Alphanumerics = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private const string TimestampPattern = "yyyyMMddHHmmss.fff'Z'";
    private const int LongestQuote = 80;

    private static readonly string[] TimestampPatterns = [TimestampPattern, "yyyyMMddHHmmss.FFFFFFF'Z'", "yyyyMMddHHmm'Z'"];
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(Alphanumerics + "-_");
    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");

    // Routes are appended to a source, so it has no '?' or '#'. Without '@' it has no user either.
    private static readonly SearchValues<char> SourceCharacters = SearchValues.Create(Alphanumerics + "-._~:/[]%!$&()*+,;=");

    /// <summary>Wider than RFC 2578, section 3.1: vendors use underscores and leading digits.</summary>
    public static bool IsName(string text) =>
        text.Length is > 0 and <= Limits.LongestName && !text.AsSpan().ContainsAnyExcept(NameCharacters);

    public static bool IsDigest(string text) => text.Length == 64 && !text.AsSpan().ContainsAnyExcept(HexDigits);

    public static bool IsSource(string text) =>
        text.Length <= Limits.LongestSource
        && (text.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || text.StartsWith("https://", StringComparison.OrdinalIgnoreCase))
        && !text.AsSpan().ContainsAnyExcept(SourceCharacters)
        && Uri.TryCreate(text, UriKind.Absolute, out _);

    public static string FormatTimestamp(DateTime time) => time.ToString(TimestampPattern, CultureInfo.InvariantCulture);

    public static DateTime? ParseTimestamp(string text)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(text, TimestampPatterns, CultureInfo.InvariantCulture, Utc, out var time) ? ToMillisecond(time) : null;
    }

    /// <summary>Reads digits. A number over <paramref name="most"/>, however long, counts as that.</summary>
    public static int? ParseCount(string text, int most) =>
        text.Length == 0 || text.AsSpan().ContainsAnyExceptInRange('0', '9') ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out var count) ? Math.Min(count, most)
        : most;

    public static DateTime ToMillisecond(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMillisecond));

    public static DateTime ToMinute(DateTime time) => time.AddTicks(-(time.Ticks % TimeSpan.TicksPerMinute));

    /// <summary>A peer's text, made short and safe for one line of a log.</summary>
    public static string Quote(string text) => $"'{OneLine(text, LongestQuote)}'";

    public static string OneLine(string text, int longest) =>
        string.Concat(text.Take(longest).Select(character => character is >= ' ' and <= '~' ? character : '?')) + (text.Length > longest ? "..." : "");
}
