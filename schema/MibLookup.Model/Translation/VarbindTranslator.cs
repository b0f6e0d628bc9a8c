using System.Globalization;
using System.Text;

namespace MibLookup.Model;

/// <summary>Names a varbind's OID, decodes its index, and shows its value.</summary>
/// <param name="survey">Is told of every OID that is met.</param>
internal sealed class VarbindTranslator(ObjectResolver resolver, WalkSurvey? survey = null)
{
    private readonly OidNames names = new(resolver);

    public VarbindTranslation Translate(Varbind varbind)
    {
        var (oid, item, error) = Resolve(varbind.Oid);
        var suffix = oid?.Skip(item?.Oid!.Length ?? oid.Length);
        var index = item is null ? null : resolver.DecodeIndex(item, suffix!);
        var octets = varbind.Hex is null ? null : Octets.FromHex(varbind.Hex);
        var holder = item is { HasInstances: true } ? item : null;
        if (oid is not null)
        {
            survey?.Add(oid, item);
        }

        return new VarbindTranslation
        {
            Oid = oid?.ToString() ?? varbind.Oid,
            Module = item?.Module,
            Name = item?.Name,
            Suffix = suffix is { Length: > 0 } ? suffix : null,
            Index = index?.Values,
            IndexRest = index?.Rest,
            IndexNote = index?.Note,
            Partial = item is null || (suffix!.Length > 0 && holder is null),
            Display = octets is not null ? Display(holder, octets) : varbind.Value is { } value ? Display(holder, value) : null,
            Error = error ?? (varbind.Hex is not null && octets is null ? "The hex value is not pairs of hex digits." : null),
        };
    }

    /// <summary>An OID as <c>IF-MIB::ifDescr.7</c>. Null if no module defines any part of it.</summary>
    public string? NameOf(Oid oid) => names.ItemAt(oid) is { } item ? OidNames.Dotted(item, oid) : null;

    /// <summary>Shows a value that came as text. One that is not of the object's type stays as it is.</summary>
    public string Display(MibItem? item, string value) => item?.Syntax switch
    {
        null or { Base: null } or { Application: ApplicationType.IpAddress or ApplicationType.NetworkAddress } => value,
        { Base: BaseType.ObjectIdentifier } => DisplayOid(value),

        // Text that could be typed is not the raw octets of an address or a date, but someone's display of them.
        { Base: BaseType.OctetString or BaseType.Bits } syntax =>
            value.StartsWith("0x", StringComparison.Ordinal) && Octets.FromHex(value) is { } octets && ValueFormatter.FormatAsDeclared(syntax, octets) is { } declared ? declared
            : value.Any(character => character is '\0' or (> '\r' and < ' ')) && value.All(character => character <= byte.MaxValue) ? Display(item, Encoding.Latin1.GetBytes(value))
            : value,
        var syntax => Int128.TryParse(value, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? ValueFormatter.Format(syntax, number, item.Units) : value,
    };

    public static string Display(MibItem? item, ReadOnlySpan<byte> octets)
    {
        if (item?.Syntax is not { Base: not (null or BaseType.OctetString or BaseType.Bits or BaseType.ObjectIdentifier) } syntax || octets.Length is 0 or > 9)
        {
            return ValueFormatter.Format(item?.Syntax, octets);
        }

        // The octets of a number, as BER has them.
        var isUnsigned = syntax.Base is BaseType.Unsigned32 or BaseType.Unsigned64;
        return ValueFormatter.Format(syntax, (Int128)new System.Numerics.BigInteger(octets, isUnsigned, isBigEndian: true), item.Units);
    }

    private string DisplayOid(string value)
    {
        if (!Oid.TryParse(value.AsSpan().Trim(), out var oid))
        {
            return value;
        }

        var item = names.ItemAt(oid);
        survey?.AddValue(oid, item);
        return item is null ? value : OidNames.Dotted(item, oid);
    }

    private (Oid? Oid, MibItem? Item, string? Error) Resolve(string query)
    {
        if (Oid.TryParse(query, out var oid))
        {
            return (oid, names.ItemAt(oid), null);
        }

        return resolver.WithoutSuggestions.Lookup(query, prefer: Preference.Latest) switch
        {
            LookupResult.Found { Oid: { } whole } found => (whole, names.ObjectBehind(found.Answer.Matches[0]), null),
            LookupResult.NotFound miss => (null, null, miss.Reason),
            LookupResult.Malformed malformed => (null, null, malformed.Reason),
            _ => (null, null, $"{query} is a type, and has no OID."),
        };
    }
}
