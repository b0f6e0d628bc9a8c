using System.Text.RegularExpressions;

namespace MibLookup.Model;

/// <summary>The rest of an <c>oid|tag|value</c> line. The tag is the value's BER tag, with <c>x</c> after it if the value is in hex.</summary>
internal static partial class SnmprecValue
{
    public const string OidTag = "6";

    [GeneratedRegex(@"\G\|(?<tag>[0-9]{1,3}[xe]?(?::[a-z]+)?)\|(?<value>[^\r\n]*)")]
    public static partial Regex Pattern();

    /// <summary>The tag and the value, made readable. Null if there is nothing to add.</summary>
    public static string? Translate(string tag, string value, Reading? reading) => tag switch
    {
        "2" or "65" or "66" or "67" or "70" when ValueText.OfNumber(reading?.Holder, value, isRaw: reading is { IsNamed: false }) is { } number => $"{tag}|{number}",
        "64x" when Octets.FromHex(value) is { Length: 4 } address => $"64|{string.Join('.', address)}",
        "4x" when Octets.FromHex(value) is { Length: > 0 } octets && Display(reading?.Holder, octets) is { } display => $"4|{display}",
        _ => null,
    };

    // A recorder writes hex for any text that has a blank or a dot in it, so being printable is reason enough here.
    private static string? Display(MibItem? item, byte[] octets) => ValueText.OfBits(item, octets) ?? ValueText.AsDeclared(item, octets) ?? ValueText.AsText(octets);
}
