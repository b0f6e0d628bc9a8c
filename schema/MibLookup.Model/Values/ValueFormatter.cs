using System.Globalization;

namespace MibLookup.Model;

/// <summary>Shows a value as its object's syntax says.</summary>
public static class ValueFormatter
{
    /// <summary>An enumeration's label, a time for TimeTicks, or else the number as its DISPLAY-HINT has it, with its units.</summary>
    public static string Format(MibSyntax? syntax, Int128 number, string? units = null) =>
        LabelOf(syntax, number)
        ?? (syntax?.Application == ApplicationType.TimeTicks && number >= 0 ? FormatTicks(number)
            : NumberHint.Format(number, syntax?.DisplayHint) + (string.IsNullOrWhiteSpace(units) ? "" : " " + units.ReplaceLineEndings(" ")));

    /// <summary>The labels of BITS, an address, or the octets as their DISPLAY-HINT has them. Failing those, text if it can be printed, and else hex.</summary>
    /// <param name="addressType">For an InetAddress, the value of its InetAddressType, if that is known.</param>
    public static string Format(MibSyntax? syntax, ReadOnlySpan<byte> octets, long? addressType = null) =>
        FormatAsDeclared(syntax, octets, addressType) ?? Octets.AsText(octets) ?? Octets.AsHex(octets);

    public static string? LabelOf(MibSyntax? syntax, Int128 number) =>
        syntax?.Base == BaseType.Enumeration ? syntax.Values?.FirstOrDefault(value => value.Value == number)?.Name : null;

    /// <summary>Hundredths of a second, as <c>4 days, 7:12:14.22</c>.</summary>
    public static string FormatTicks(Int128 ticks)
    {
        var (days, rest) = Int128.DivRem(ticks, 8_640_000);
        var time = TimeSpan.FromMilliseconds((long)rest * 10).ToString(@"h\:mm\:ss\.ff", CultureInfo.InvariantCulture);
        return days == 0 ? time : $"{days} {(days == 1 ? "day" : "days")}, {time}";
    }

    /// <summary>Null if the syntax gives the octets no form of their own, beyond being text.</summary>
    internal static string? FormatAsDeclared(MibSyntax? syntax, ReadOnlySpan<byte> octets, long? addressType = null)
    {
        // No OCTET STRING is longer (RFC 2578, section 7.1.2), and a display can be hundreds of times the size of its octets.
        if (syntax is null || octets.Length > ushort.MaxValue)
        {
            return null;
        }

        if (syntax.Base == BaseType.Bits)
        {
            return FormatBits(syntax, octets);
        }

        if (syntax.Application is ApplicationType.IpAddress or ApplicationType.NetworkAddress || InetAddresses.IsAddress(syntax))
        {
            return InetAddresses.Format(octets, addressType);
        }

        var display = OctetHint.Parse(syntax.DisplayHint) is { IsText: false } hint ? hint.Format(octets) : null;
        return display is not null && syntax.DisplayHint!.Contains("2x:", StringComparison.Ordinal) ? InetAddresses.ShortenIpv6(display) : display;
    }

    // Bit 0 is the highest bit of the first octet (RFC 3417, section 8).
    private static string FormatBits(MibSyntax syntax, ReadOnlySpan<byte> octets)
    {
        var labels = (syntax.Values ?? []).ToLookup(value => value.Value, value => value.Name);
        List<string> set = [];
        for (var bit = 0; bit < octets.Length * 8; bit++)
        {
            if ((octets[bit / 8] & (0x80 >> (bit % 8))) != 0)
            {
                set.Add(labels[bit].FirstOrDefault() ?? bit.ToString(CultureInfo.InvariantCulture));
            }
        }

        return string.Join(", ", set);
    }
}
