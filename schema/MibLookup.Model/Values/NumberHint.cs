using System.Globalization;
using System.Numerics;

namespace MibLookup.Model;

/// <summary>The DISPLAY-HINT of an integer (RFC 2579, section 3.1).</summary>
internal static class NumberHint
{
    /// <summary>A hint that is absent or malformed gives plain decimal.</summary>
    public static string Format(Int128 value, string? hint)
    {
        if (hint is null or "d")
        {
            return value.ToString(CultureInfo.InvariantCulture);
        }

        var size = BigInteger.Abs(value);
        return (value < 0 ? "-" : "") + hint switch
        {
            "x" => InRadix(size, 16),
            "o" => InRadix(size, 8),
            "b" => InRadix(size, 2),
            ['d', '-', .. var count] when byte.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var places) && places > 0 =>
                WithPoint(InRadix(size, 10), places),
            _ => InRadix(size, 10),
        };
    }

    public static string InRadix(BigInteger value, int radix) => (value >= radix ? InRadix(value / radix, radix) : "") + "0123456789abcdef"[(int)(value % radix)];

    private static string WithPoint(string digits, int places)
    {
        var padded = digits.PadLeft(places + 1, '0');
        return padded.Insert(padded.Length - places, ".");
    }
}
