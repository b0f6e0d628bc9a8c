using System.Text;
using System.Text.RegularExpressions;

namespace MibLookup.Model;

/// <summary>Rewrites values as net-snmp prints them, and keeps track of those that run over several lines.</summary>
internal sealed partial class NetSnmpValues(LineEditor line)
{
    private const int OctetsOnAFullLine = 16;
    private const string FieldEnd = $@"(?= *(?:[\t\r\n]|{Word.SyslogTab}|\z))";
    private const string HexPair = "[0-9A-Fa-f]{2}";

    // The characters that an open string may still take. No OCTET STRING is longer, so after that the quote was a stray one.
    private int quotedRoom;
    private (StringBuilder Text, MibItem Holder)? heldHex;

    /// <summary>Starts on a line. Returns where the value from the line before ends in it.</summary>
    public int Begin(string text)
    {
        if (heldHex is var (held, holder))
        {
            if (HexOctets().Match(text) is { Success: true } more)
            {
                held.Append(text);
                if (MayGoOn(text, more) && held.Length < TextTranslator.LongestPart)
                {
                    line.Begin("");
                    return 0;
                }

                return ReleaseHex(held, holder);
            }

            Complete();
        }

        line.Begin(text);
        return quotedRoom > 0 ? SkipQuoted(0) : 0;
    }

    public void Complete()
    {
        if (heldHex is var (held, holder))
        {
            ReleaseHex(held, holder);
            line.Finish();
        }
    }

    /// <summary>Translates a value such as <c>INTEGER: 1</c>. Returns where the search for OIDs goes on.</summary>
    /// <param name="start">Where the type is. The value itself is at <paramref name="value"/>.</param>
    public int Typed(ReadOnlySpan<char> type, int start, int value, Reading? reading) => type switch
    {
        "INTEGER" or "Gauge32" or "Counter32" or "Counter64" or "UInteger32" or "Unsigned32" => Number(value, reading),
        "Hex-STRING" => Hex(start, value, reading?.Holder, mayHold: true),
        "STRING" when line.Text.AsSpan(value) is ['"', ..] => Quoted(start, value, reading?.Holder),
        "STRING" => value + RestOfField().Match(line.Text, value).Length,
        _ => value,
    };

    /// <summary>Translates a value with no type before it, as <c>-Oq</c> and <c>-OQ</c> print them.</summary>
    public int Untyped(int value, Reading? reading) => line.Text.AsSpan(value) is ['"', ..] ? Quoted(value, value, reading?.Holder) : Number(value, reading);

    private static bool MayGoOn(string text, Match hex) =>
        (hex.Length + 1) / 3 == OctetsOnAFullLine && text.AsSpan(hex.Index + hex.Length) is "\n" or "\r\n";

    private int Number(int value, Reading? reading)
    {
        if (reading is { Holder: { } holder, IsNamed: var isNamed } && WholeNumber().Match(line.Text, value) is { Success: true } number)
        {
            if (ValueText.OfNumber(holder, number.ValueSpan, isRaw: !isNamed) is { } display)
            {
                line.Replace(value, value + number.Length, display);
            }

            return value + number.Length;
        }

        return value;
    }

    private int Hex(int start, int value, MibItem? holder, bool mayHold)
    {
        if (holder is null || HexOctets().Match(line.Text, value) is not { Success: true } hex)
        {
            return value;
        }

        if (mayHold && MayGoOn(line.Text, hex))
        {
            heldHex = (new StringBuilder(line.Text[start..]), holder);
            line.Replace(start, line.Text.Length, "");
            return line.Text.Length;
        }

        var octets = Octets.FromHex(hex.Value)!;
        var display = Display(holder, octets, hasType: true) ?? (ValueText.HoldsText(holder) && ValueText.AsText(octets) is { } text ? "STRING: " + text : null);
        if (display is not null)
        {
            line.Replace(start, value + hex.Length, display);
        }

        return value + hex.Length;
    }

    private int ReleaseHex(StringBuilder held, MibItem holder)
    {
        heldHex = null;
        line.Begin(held.ToString());
        return Hex(start: 0, "Hex-STRING: ".Length, holder, mayHold: false);
    }

    // Without a module, net-snmp prints any octets as text if they happen to be printable, a MAC address too.
    private int Quoted(int start, int quote, MibItem? holder)
    {
        quotedRoom = 2 * ushort.MaxValue;
        var end = SkipQuoted(quote + 1);
        if (quotedRoom == 0 && holder is not null && line.Text.AsSpan(quote..end) is ['"', .. var content, '"'] && !content.Contains('\\') && !ValueText.HoldsText(holder))
        {
            var hasType = start < quote;
            var octets = !hasType && QuickHex().IsMatch(content) ? Octets.FromHex(content.ToString())! : Encoding.Latin1.GetBytes(content.ToString());
            if (Display(holder, octets, hasType) is { } display)
            {
                line.Replace(start, end, display);
            }
        }

        return end;
    }

    private static string? Display(MibItem holder, byte[] octets, bool hasType) =>
        ValueText.OfBits(holder, octets) is { } bits ? (hasType ? "BITS: " : "") + bits
        : ValueText.AsDeclared(holder, octets) is { } declared ? (hasType ? "STRING: " : "") + declared
        : null;

    private int SkipQuoted(int from)
    {
        var text = line.Text;
        for (var position = from; position < text.Length; position += text[position] == '\\' ? 2 : 1)
        {
            if (text[position] == '"')
            {
                quotedRoom = 0;
                return position + 1;
            }
        }

        quotedRoom = Math.Max(0, quotedRoom - (text.Length - from));
        return text.Length;
    }

    [GeneratedRegex($@"\G-?[0-9]{{1,20}}(?:{FieldEnd}|(?=[,;] | \.1\.|\]))")]
    private static partial Regex WholeNumber();

    [GeneratedRegex($@"\G{HexPair}(?>(?: ?\r?\n| ){HexPair})* ?{FieldEnd}")]
    private static partial Regex HexOctets();

    [GeneratedRegex(@"\A(?:[0-9A-F]{2} )+\z")]
    private static partial Regex QuickHex();

    [GeneratedRegex($@"\G(?>(?!{Word.SyslogTab})[^\t\r\n])*")]
    private static partial Regex RestOfField();
}
