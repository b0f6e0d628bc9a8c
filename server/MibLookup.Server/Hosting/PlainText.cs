namespace MibLookup.Server.Hosting;

internal static class PlainText
{
    /// <summary>Blanks out control characters and those that reorder text, so that a file or a request cannot forge a log line or steer a terminal.</summary>
    public static string OneLine(string text) => text.Any(Steers) ? string.Concat(text.Select(character => Steers(character) ? ' ' : character)) : text;

    private static bool Steers(char character) => char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
