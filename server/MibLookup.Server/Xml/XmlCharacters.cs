using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace MibLookup.Server.Xml;

/// <summary>Vendors' descriptions hold form feeds and stray control bytes, which XML 1.0 cannot carry even as references.</summary>
internal static class XmlCharacters
{
    public static void ReplaceIllegal(XElement root)
    {
        foreach (var text in root.DescendantNodes().OfType<XText>())
        {
            text.Value = Legal(text.Value);
        }

        foreach (var attribute in root.DescendantsAndSelf().Attributes())
        {
            attribute.Value = Legal(attribute.Value);
        }
    }

    private static string Legal(string text)
    {
        if (text.All(XmlConvert.IsXmlChar))
        {
            return text;
        }

        // Half a surrogate pair is enumerated as the replacement character.
        return string.Concat(text.EnumerateRunes().Select(rune =>
            !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune
            : Rune.IsWhiteSpace(rune) ? new Rune(' ')
            : Rune.ReplacementChar));
    }
}
