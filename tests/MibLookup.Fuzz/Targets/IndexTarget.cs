using Xunit;

namespace MibLookup.Fuzz.Targets;

/// <summary>Three lines: a letter for each index object, which is IMPLIED if it is a capital; a display hint; and the arcs of a suffix.</summary>
internal static class IndexTarget
{
    private static readonly Oid Row = new(1, 3, 9, 1), Column = Row.Append(1);
    private static readonly MibSyntax Text = new() { Type = "Sample", Base = BaseType.OctetString };
    private static readonly MibSyntax Number = new() { Type = "Sample", Base = BaseType.Integer32 };

    public static void Check(byte[] input)
    {
        if (Encoding.UTF8.GetString(input).Split('\n', 3) is not [var letters, var hint, var arcs])
        {
            return;
        }

        List<IndexObject> indexes = [.. letters.Select(letter => new IndexObject("ACME-MIB", "key") { Implied = char.IsUpper(letter), Syntax = SyntaxOf(letter, hint) })];
        var suffix = new Oid([.. arcs.Split('.').SelectMany(ArcsOf).Take(Oid.MaxLength - Column.Length)]);
        var decoded = IndexDecoder.Decode(indexes, suffix);
        Assert.True(decoded.Note is not null || (decoded.Rest is null && decoded.Values.Count == indexes.Count));

        var query = "column" + decoded.ToBrackets();
        if (decoded.Note is null && query.Length <= 4096)
        {
            var row = new MibItem { Module = "ACME-MIB", Name = "row", Kind = ItemKind.Row, Origin = Origin.Local, Oid = Row, Indexes = indexes };
            var result = new ObjectResolver(new SampleItems([row, row with { Name = "column", Kind = ItemKind.Column, Oid = Column, Indexes = null }])).Lookup(query);
            Assert.True((result as LookupResult.Found)?.Oid == Column.Append(suffix.Arcs), $"{query} does not read back as {suffix}: {result}");
        }
    }

    // Text stands for its octets, so that a mutation of one byte changes one arc.
    private static IEnumerable<uint> ArcsOf(string part) => uint.TryParse(part, out var arc) ? [arc] : Encoding.UTF8.GetBytes(part).Select(octet => (uint)octet);

    private static MibSyntax? SyntaxOf(char letter, string hint) => char.ToLowerInvariant(letter) switch
    {
        'a' => Text with { Chain = [new ItemReference("INET-ADDRESS-MIB", "InetAddress")] },
        'b' => Text with { Base = BaseType.Bits, Values = [new NamedNumber("first", 0), new NamedNumber("ninth", 8)] },
        'e' => Number with { Base = BaseType.Enumeration, Values = [new NamedNumber("up", 1), new NamedNumber(hint, 2)] },
        'f' => Text with { Sizes = [new ValueRange(6, 6)], DisplayHint = hint },
        'h' => Text with { DisplayHint = hint },
        'i' => Text with { Application = ApplicationType.IpAddress },
        'n' => Text with { Application = ApplicationType.NetworkAddress },
        'o' => Text with { Base = BaseType.ObjectIdentifier },
        's' => Text,
        't' => Number with { Base = BaseType.Enumeration, Chain = [new ItemReference("INET-ADDRESS-MIB", "InetAddressType")], Values = [new NamedNumber("ipv4", 1)] },
        'u' => null,
        _ => Number with { DisplayHint = hint },
    };
}
