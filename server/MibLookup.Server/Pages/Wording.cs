using System.Globalization;
using MibLookup.Model;

namespace MibLookup.Server.Pages;

/// <summary>How pages spell numbers, dates and the model's values.</summary>
internal static class Wording
{
    public static string Number(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public static string? Date(DateTime? date) => date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static string Ranges(IEnumerable<ValueRange> ranges) => string.Join(" | ", ranges.Select(range =>
        range.Min == range.Max ? $"{range.Min:0}" : $"{range.Min:0}..{range.Max:0}"));

    /// <summary>The type as the SYNTAX clause has it, short of its enumeration.</summary>
    public static string Clause(MibSyntax syntax) => syntax switch
    {
        { Refined: true, Sizes: { } sizes } => $"{syntax.Type} (SIZE ({Ranges(sizes)}))",
        { Refined: true, Ranges: { } ranges } => $"{syntax.Type} ({Ranges(ranges)})",
        _ => syntax.Type,
    };

    /// <summary>The ASN.1 type at the end of a chain of conventions.</summary>
    public static string Asn1(BaseType type) => type switch
    {
        BaseType.OctetString => "OCTET STRING",
        BaseType.ObjectIdentifier => "OBJECT IDENTIFIER",
        BaseType.Bits => "BITS",
        _ => "INTEGER",
    };

    public static string Standard(StandardsStatus status)
    {
        var maturity = status.Maturity == Maturity.Unknown ? "" : $", {status.Maturity.ToWireName().Replace('-', ' ')}";
        var successors = status.ObsoletedBy.Count == 0 ? "" : $"; obsoleted by RFC {string.Join(", ", status.ObsoletedBy)}";
        return $"RFC {status.Rfc} ({status.Year}){maturity}{successors}";
    }
}
