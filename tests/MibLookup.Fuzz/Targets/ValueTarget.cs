using System.Globalization;
using System.Numerics;
using Xunit;

namespace MibLookup.Fuzz.Targets;

/// <summary>A display hint on the first line. The bytes after it are the value, as octets, as a number and as a display to read back.</summary>
internal static class ValueTarget
{
    public static void Check(byte[] input)
    {
        var end = input.AsSpan().IndexOf((byte)'\n') is var found and >= 0 ? found : input.Length;
        var (hint, octets) = (Encoding.UTF8.GetString(input, 0, end), input[Math.Min(end + 1, input.Length)..]);
        CheckOctets(hint, octets);
        CheckNumber(hint, (Int128)new BigInteger(octets.AsSpan(0, Math.Min(octets.Length, 16))));
    }

    private static void CheckOctets(string hint, byte[] octets)
    {
        var text = Encoding.UTF8.GetString(octets);
        Assert.Equal(octets, Octets.FromHex(Octets.AsHex(octets)));
        Assert.True((Octets.FromHex(text)?.Length ?? 0) <= text.Length);
        Assert.True(InetAddresses.Parse(text) is null or { Length: 4 or 8 or 16 or 20 });
        _ = OctetHint.Parse(hint)?.Read(text);
        if (InetAddresses.Format(octets, addressType: 0) is { } address)
        {
            Assert.Equal(octets, InetAddresses.Parse(address));
        }

        var syntax = new MibSyntax { Type = "Sample", Base = BaseType.OctetString, DisplayHint = hint };
        var item = new MibItem { Module = "ACME-MIB", Name = "sample", Kind = ItemKind.Scalar, Origin = Origin.Local, Syntax = syntax };
        Assert.NotNull(ValueFormatter.Format(syntax, octets));
        Assert.NotNull(ValueFormatter.Format(syntax with { Base = BaseType.Bits, Values = [new NamedNumber("first", 0)] }, octets));

        // What goes into a line of a walk must not break the line.
        Assert.DoesNotContain(ValueText.AsDeclared(item, octets) + ValueText.AsText(octets), char.IsControl);
    }

    private static void CheckNumber(string hint, Int128 number)
    {
        var syntax = new MibSyntax { Type = "Sample", Base = BaseType.Integer64, DisplayHint = hint };
        var display = ValueFormatter.Format(syntax, number);
        if (hint is not ("x" or "o" or "b"))
        {
            Assert.Equal(number, Int128.Parse(display.Replace(".", ""), CultureInfo.InvariantCulture));
        }

        Assert.NotEmpty(ValueFormatter.Format(syntax with { Application = ApplicationType.TimeTicks }, number));
    }
}
