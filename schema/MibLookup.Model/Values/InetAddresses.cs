using System.Buffers.Binary;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace MibLookup.Model;

/// <summary>IP addresses as RFC 4001 holds them, and as RFC 5952 writes them.</summary>
internal static partial class InetAddresses
{
    private const long Dns = 16;

    public static bool IsAddress(MibSyntax syntax) => Passes(syntax, "InetAddress");

    public static bool IsAddressType(MibSyntax syntax) => Passes(syntax, "InetAddressType");

    /// <summary>The octets in an address of an InetAddressType, if that is fixed.</summary>
    public static int? LengthOf(long? addressType) => addressType switch
    {
        1 => 4,
        2 => 16,
        3 => 8,
        4 => 20,
        _ => null,
    };

    /// <summary>With no type given, the length tells it. Null for a DNS name, and for octets that fit no type.</summary>
    public static string? Format(ReadOnlySpan<byte> octets, long? addressType) => octets.Length switch
    {
        _ when addressType == Dns || (addressType is null && octets.Length > 4 && LooksLikeHostName(octets)) => null,
        4 => $"{octets[0]}.{octets[1]}.{octets[2]}.{octets[3]}",
        16 => Ipv6(octets),
        8 or 20 => $"{Format(octets[..^4], addressType: 0)}%{BinaryPrimitives.ReadUInt32BigEndian(octets[^4..])}",
        _ => null,
    };

    /// <summary>Reads an IPv4 or IPv6 address, with or without a numeric zone.</summary>
    public static byte[]? Parse(string text)
    {
        var parts = text.Split('%', 2);

        // IPAddress would also take "10" and "10.1".
        if (!(parts[0].Contains(':') || parts[0].Count('.') == 3) || parts[0].Contains('[') || !IPAddress.TryParse(parts[0], out var address))
        {
            return null;
        }

        return parts.Length == 1 ? address.GetAddressBytes()
            : uint.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out var zone) ? [.. address.GetAddressBytes(), (byte)(zone >> 24), (byte)(zone >> 16), (byte)(zone >> 8), (byte)zone]
            : null;
    }

    /// <summary>Shortens the eight full groups that a hint such as <c>2x:</c> has written.</summary>
    public static string ShortenIpv6(string display) =>
        FullIpv6().Replace(display, match => Ipv6(Convert.FromHexString(match.Value.Replace(":", "", StringComparison.Ordinal))));

    private static bool Passes(MibSyntax syntax, string type) => syntax.Chain?.Any(link => link.Name == type) ?? false;

    private static bool LooksLikeHostName(ReadOnlySpan<byte> octets) => octets.Contains((byte)'.') && !octets.ContainsAnyExceptInRange((byte)'-', (byte)'z');

    private static string Ipv6(ReadOnlySpan<byte> octets)
    {
        if (octets is [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF, ..])
        {
            return "::ffff:" + Format(octets[12..], addressType: 1);
        }

        var groups = new string[8];
        var (start, length, run) = (0, 0, 0);
        for (var index = 0; index < groups.Length; index++)
        {
            groups[index] = BinaryPrimitives.ReadUInt16BigEndian(octets[(2 * index)..]).ToString("x", CultureInfo.InvariantCulture);
            run = groups[index] == "0" ? run + 1 : 0;
            (start, length) = run > length ? (index - run + 1, run) : (start, length);
        }

        // The first of the longest runs of zeros, but never a single one (RFC 5952, section 4.2).
        return length < 2 ? string.Join(':', groups) : $"{string.Join(':', groups[..start])}::{string.Join(':', groups[(start + length)..])}";
    }

    [GeneratedRegex("(?<![0-9a-f:])[0-9a-f]{4}(:[0-9a-f]{4}){7}(?![0-9a-f:])")]
    private static partial Regex FullIpv6();
}
