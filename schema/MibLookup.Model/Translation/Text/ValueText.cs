using System.Globalization;
using System.Text;

namespace MibLookup.Model;

/// <summary>Writes a value for a line of text. The original can always be told from it, and it never holds a line end or a tab.</summary>
internal static class ValueText
{
    // A bit's label is many times its size, so a device must not be able to ask for half a million of them.
    private const int LongestBits = 128;

    /// <summary>Text in quotes, with <c>\n</c>, <c>\x00</c> and their like for what would not be seen or would move the cursor.</summary>
    public static string Quoted(string text) => '"' + string.Concat(text.Select(character => character switch
    {
        '"' or '\\' => $"\\{character}",
        '\n' => "\\n",
        '\r' => "\\r",
        '\t' => "\\t",
        _ when IsVisible(character) => character.ToString(),
        _ => character < 0x80 ? $"\\x{(int)character:x2}" : $"\\u{(int)character:x4}",
    })) + '"';

    internal static bool IsVisible(char character) =>
        char.GetUnicodeCategory(character) is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);

    /// <summary>Null if the object's syntax has nothing to add.</summary>
    /// <param name="isRaw">False if a tool that had the module wrote the number, and may have applied the hint already.</param>
    internal static string? OfNumber(MibItem? item, ReadOnlySpan<char> digits, bool isRaw)
    {
        if (item?.Syntax is not { Base: not (null or BaseType.OctetString or BaseType.Bits or BaseType.ObjectIdentifier) } syntax
            || !Int128.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        if (ValueFormatter.LabelOf(syntax, number) is { } label)
        {
            return $"{label}({digits})";
        }

        if (!isRaw || (syntax is { DisplayHint: null or "d", Application: not ApplicationType.TimeTicks } && item.Units is null))
        {
            return null;
        }

        var display = string.Concat(ValueFormatter.Format(syntax, number, item.Units).Select(character => IsVisible(character) ? character : ' '));
        return syntax.Application == ApplicationType.TimeTicks ? $"({digits}) {display}"
            : syntax.DisplayHint is "x" or "o" or "b" ? $"{display} ({digits})"
            : display;
    }

    /// <summary>The octets and their labels, as in <c>A0 up(0) fast(2)</c>. Null unless the object is BITS.</summary>
    internal static string? OfBits(MibItem? item, byte[] octets)
    {
        if (item?.Syntax is not { Base: BaseType.Bits } syntax || octets.Length is 0 or > LongestBits)
        {
            return null;
        }

        var labels = (syntax.Values ?? []).ToLookup(value => value.Value, value => value.Name);
        var set = Enumerable.Range(0, octets.Length * 8).Where(bit => (octets[bit / 8] & (0x80 >> (bit % 8))) != 0)
            .Select(bit => $"{labels[bit].FirstOrDefault()}({bit})");
        return string.Join(' ', set.Prepend(Hex(octets)));
    }

    /// <summary>An address, a date or whatever else the syntax makes of the octets. If that leaves something out, the hex follows it.</summary>
    internal static string? AsDeclared(MibItem? item, byte[] octets)
    {
        if (item?.Syntax is not { Base: BaseType.OctetString } syntax
            || ValueFormatter.FormatAsDeclared(syntax, octets) is not { Length: > 0 } display || !display.All(IsVisible) || display.Contains('"'))
        {
            return null;
        }

        var readsBack = octets.SequenceEqual(InetAddresses.Parse(display)) || octets.SequenceEqual(OctetHint.Parse(syntax.DisplayHint)?.Read(display));
        return readsBack ? display : $"{display} ({Hex(octets)})";
    }

    /// <summary>Null unless the octets are printable. The NULs that agents leave at the end are kept, as escapes.</summary>
    internal static string? AsText(byte[] octets) => Octets.AsText(octets) is null ? null : Quoted(Encoding.UTF8.GetString(octets));

    // RFC1213-MIB has a DisplayString of its own, with no hint.
    internal static bool HoldsText(MibItem? item) =>
        item?.Syntax is { } syntax && (OctetHint.Parse(syntax.DisplayHint)?.IsText ?? syntax.Chain?.Any(link => link.Name == "DisplayString") ?? false);

    private static string Hex(byte[] octets) => BitConverter.ToString(octets).Replace('-', ' ');
}
