using System.Text;
using AnyAscii;

namespace MibLookup.Compiler.Writing;

/// <summary>Spells a module's text in ASCII, for tools that break on anything else. Lines, strings and comments end where they did.</summary>
public static class AsciiText
{
    public static byte[] From(byte[] utf8) => Ascii.IsValid(utf8) ? utf8 : Encoding.ASCII.GetBytes(From(Encoding.UTF8.GetString(utf8)));

    public static string From(string text)
    {
        var ascii = new StringBuilder(text.Length);
        var afterOwnHyphen = false;
        foreach (var rune in text.EnumerateRunes())
        {
            foreach (var character in rune.IsAscii ? [(char)rune.Value] : Spell(rune).AsSpan())
            {
                // Two hyphens in a row would start or end a comment.
                if (character == '-' && ascii.Length > 0 && ascii[^1] == '-' && (afterOwnHyphen || !rune.IsAscii))
                {
                    ascii.Append(' ');
                }

                ascii.Append(character);
                afterOwnHyphen = character == '-' && !rune.IsAscii;
            }
        }

        return ascii.ToString();
    }

    private static string Spell(Rune rune) => Rune.IsWhiteSpace(rune) ? " "
        : rune == Rune.ReplacementChar ? "?"
        : string.Concat(rune.ToString().Transliterate().Replace('"', '\'').Where(character => !char.IsControl(character)));
}
