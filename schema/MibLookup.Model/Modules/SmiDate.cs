using System.Globalization;

namespace MibLookup.Model;

/// <summary>The dates of LAST-UPDATED and REVISION (ExtUTCTime in RFC 2578, section 2).</summary>
internal static class SmiDate
{
    private const string Pattern = "yyyyMMddHHmm'Z'";

    /// <summary>Reads <c>200006140000Z</c>, or <c>9311082155Z</c>, whose year is 19YY. Null if it is no valid date.</summary>
    public static DateTime? Parse(string text)
    {
        var digits = text.Trim().TrimEnd('Z', 'z');
        var full = digits.Length == 10 ? $"19{digits}Z" : $"{digits}Z";
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return DateTime.TryParseExact(full, Pattern, CultureInfo.InvariantCulture, Utc, out var date) ? date : null;
    }

    public static string Format(DateTime date) => date.ToString(Pattern, CultureInfo.InvariantCulture);
}
