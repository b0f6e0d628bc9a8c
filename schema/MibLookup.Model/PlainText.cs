namespace MibLookup.Model;

internal static class PlainText
{
    /// <summary>Blanks out control characters, and those that reorder text, so that what others wrote cannot steer a terminal or forge a line.</summary>
    public static string OneLine(string text)
    {
        var characters = text.ToCharArray();
        for (var place = 0; place < characters.Length; place++)
        {
            if (char.IsControl(characters[place]) || characters[place] is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
            {
                characters[place] = ' ';
            }
        }

        return new string(characters);
    }
}
