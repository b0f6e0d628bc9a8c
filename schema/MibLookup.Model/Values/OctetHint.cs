using System.Globalization;
using System.Numerics;
using System.Text;

namespace MibLookup.Model;

/// <summary>The DISPLAY-HINT of an octet string (RFC 2579, section 3.1).</summary>
internal sealed class OctetHint
{
    // A longer number means nothing to anyone, and takes long to write out.
    private const int MostOctetsInNumber = 64;

    private readonly List<Part> parts;

    private OctetHint(List<Part> parts) => this.parts = parts;

    /// <summary>Whether the hint only says that the octets are text, as <c>255a</c> does.</summary>
    public bool IsText => parts is [{ Format: 'a' or 't', Separator: null, Repeats: false }];

    /// <summary>Null if the hint is malformed.</summary>
    public static OctetHint? Parse(string? hint)
    {
        List<Part> parts = [];
        for (var rest = hint.AsSpan(); !rest.IsEmpty;)
        {
            var repeats = rest[0] == '*';
            rest = rest[(repeats ? 1 : 0)..];
            var digits = rest.IndexOfAnyExceptInRange('0', '9');
            if (digits <= 0 || !ushort.TryParse(rest[..digits], out var length) || rest[digits] is not ('x' or 'd' or 'o' or 'a' or 't'))
            {
                return null;
            }

            var format = rest[digits];
            rest = rest[(digits + 1)..];
            var separator = TakeMark(ref rest);
            parts.Add(new Part(repeats, length, format, separator, repeats && separator is not null ? TakeMark(ref rest) : null));
        }

        // The last part is used again for whatever is left, so it has to take something.
        return parts is [.., { Length: > 0 } or { Repeats: true }] ? new OctetHint(parts) : null;
    }

    /// <summary>Null if the octets are not what the hint says, such as text that cannot be printed.</summary>
    public string? Format(ReadOnlySpan<byte> octets)
    {
        var text = new StringBuilder();
        for (var index = 0; !octets.IsEmpty; index++)
        {
            var part = parts[Math.Min(index, parts.Count - 1)];
            var count = part.Repeats ? octets[0] : 1;
            octets = octets[(part.Repeats ? 1 : 0)..];
            for (; count > 0 && !octets.IsEmpty; count--)
            {
                var taken = octets[..Math.Min(part.Length, octets.Length)];
                octets = octets[taken.Length..];
                if (Show(taken, part.Format) is not { } shown)
                {
                    return null;
                }

                // No mark ends the display, and a terminator takes the place of the separator before it.
                text.Append(shown).Append(octets.IsEmpty || (count == 1 && part.Terminator is not null) ? null : part.Separator);
            }

            text.Append(octets.IsEmpty ? null : part.Terminator);
        }

        return text.ToString();
    }

    /// <summary>The octets that a display stands for, or null. Hints with repeat counts are not read back.</summary>
    public byte[]? Read(ReadOnlySpan<char> text)
    {
        List<byte> octets = [];
        for (var index = 0; !text.IsEmpty; index++)
        {
            var part = parts[Math.Min(index, parts.Count - 1)];
            var length = part.Repeats ? -1 : part.Format is 'a' or 't' ? ReadText(text, part, octets) : ReadNumber(text, part, octets);
            if (length < 0 || (length == 0 && part.Length > 0 && part.Separator != text[0]))
            {
                return null;
            }

            text = text[length..];
            text = !text.IsEmpty && text[0] == part.Separator ? text[1..] : text;
        }

        return [.. octets];
    }

    private static char? TakeMark(ref ReadOnlySpan<char> rest)
    {
        if (rest is not [var mark and not ('*' or (>= '0' and <= '9')), ..])
        {
            return null;
        }

        rest = rest[1..];
        return mark;
    }

    private static string? Show(ReadOnlySpan<byte> octets, char format) => format switch
    {
        _ when octets.IsEmpty => "",
        'x' => Convert.ToHexStringLower(octets),
        'a' or 't' => Octets.AsText(octets),
        _ when octets.Length > MostOctetsInNumber => null,
        'd' => new BigInteger(octets, isUnsigned: true, isBigEndian: true).ToString(CultureInfo.InvariantCulture),
        _ => NumberHint.InRadix(new BigInteger(octets, isUnsigned: true, isBigEndian: true), 8),
    };

    private static int ReadText(ReadOnlySpan<char> text, Part part, List<byte> octets)
    {
        text = text[..Math.Min(part.Length, text.Length)];
        text = part.Separator is { } separator && text.IndexOf(separator) is var end and >= 0 ? text[..end] : text;
        octets.AddRange(Encoding.UTF8.GetBytes(text.ToString()));
        return text.Length;
    }

    private static int ReadNumber(ReadOnlySpan<char> text, Part part, List<byte> octets)
    {
        var radix = part.Format switch { 'x' => 16, 'o' => 8, _ => 10 };
        var mostDigits = Math.Min(text.Length, Math.Min(part.Length, MostOctetsInNumber) * (radix == 16 ? 2 : 3));
        var (value, digits) = (BigInteger.Zero, 0);
        for (; digits < mostDigits && "0123456789abcdef".IndexOf(char.ToLowerInvariant(text[digits]), 0, radix) is var digit and >= 0; digits++)
        {
            value = (value * radix) + digit;
        }

        if (digits == 0)
        {
            return 0;
        }

        var bytes = value.ToByteArray(isUnsigned: true, isBigEndian: true);
        if (bytes.Length > part.Length || part.Length > MostOctetsInNumber)
        {
            return -1;
        }

        octets.AddRange([.. new byte[part.Length - bytes.Length], .. bytes]);
        return digits;
    }

    private sealed record Part(bool Repeats, int Length, char Format, char? Separator, char? Terminator);
}
