using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace MibLookup.Model;

/// <summary>Octets with no hint to go by.</summary>
internal static class Octets
{
    /// <summary>Null unless the octets are printable UTF-8. The NULs that many agents leave at the end are dropped.</summary>
    public static string? AsText(ReadOnlySpan<byte> octets)
    {
        var trimmed = octets.TrimEnd((byte)0);
        if (!Utf8.IsValid(trimmed) || (trimmed.IsEmpty && !octets.IsEmpty))
        {
            return null;
        }

        var text = Encoding.UTF8.GetString(trimmed);
        return text.Any(character => char.IsControl(character) && character is not ('\t' or '\r' or '\n')) ? null : text;
    }

    /// <summary>Two digits an octet, as in <c>00:1b:54</c>.</summary>
    public static string AsHex(ReadOnlySpan<byte> octets) => string.Create(Math.Max(0, (3 * octets.Length) - 1), octets, static (text, octets) =>
    {
        text.Fill(':');
        for (var place = 0; place < octets.Length; place++)
        {
            octets[place].TryFormat(text[(3 * place)..], out _, "x2", CultureInfo.InvariantCulture);
        }
    });

    /// <summary>Reads <c>07E9</c>, <c>0x07e9</c>, <c>07 E9</c> or <c>7:e9</c>. Null if it is none of these.</summary>
    public static byte[]? FromHex(string text)
    {
        const string Separators = " :-\t\r\n";
        var groups = text.AsSpan(text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 2 : 0).Trim(Separators);
        var padded = new StringBuilder(groups.Length);
        foreach (var group in groups.SplitAny(Separators))
        {
            padded.Append(groups[group].Length == 1 && groups.Length > 1 ? "0" : "").Append(groups[group]);
        }

        var digits = padded.ToString();
        return digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit) ? Convert.FromHexString(digits) : null;
    }
}
