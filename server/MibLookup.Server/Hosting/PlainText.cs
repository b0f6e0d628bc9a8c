namespace MibLookup.Server.Hosting;

internal static class PlainText
{
    /// <summary>Blanks out control characters, so that text from a file or a request cannot forge a log line or steer a terminal.</summary>
    public static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character)) : text;
}
