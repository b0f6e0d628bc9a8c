namespace MibLookup.Model.Tests;

public class ValueTests
{
    private static MibSyntax Hinted(BaseType type, string? hint) => new() { Type = "Test", Base = type, DisplayHint = hint };

    [Theory]
    [InlineData(143, "d-2", "1.43")]
    [InlineData(-5, "d-2", "-0.05")]
    [InlineData(255, "x", "ff")]
    [InlineData(-8, "o", "-10")]
    [InlineData(5, "b", "101")]
    [InlineData(7, "d-0", "7")]
    [InlineData(7, "255a", "7")]
    public void A_number_follows_its_hint(long number, string hint, string expected) => Assert.Equal(expected, ValueFormatter.Format(Hinted(BaseType.Integer32, hint), number));

    [Theory]
    [InlineData("2d-1d-1d,1d:1d:1d.1d,1a1d:1d", "07E902120E2219002B0800", "2025-2-18,14:34:25.0,+8:0")]
    [InlineData("2d-1d-1d,1d:1d:1d.1d,1a1d:1d", "07E902120E221900", "2025-2-18,14:34:25.0")]
    [InlineData("1x:", "001B0A", "00:1b:0a")]
    [InlineData("255a", "48690000", "Hi")]
    [InlineData("255t", "C3A9", "é")]
    [InlineData("255a", "48FF01", "48:ff:01")]
    [InlineData("1d.1d.1d.1d/2d", "C000020100A1", "192.0.2.1/161")]
    [InlineData("*1x:/1x:", "02AABBCCDD", "aa:bb/cc:dd")]
    [InlineData("*1x:/1x:", "00CCDD", "/cc:dd")]
    [InlineData("0a[2x:2x:2x:2x:2x:2x:2x:2x]0a:2d", "20010DB800000000000000000000000100A1", "[2001:db8::1]:161")]
    [InlineData("2x:", "20010DB8000000010001000100010001", "2001:db8:0:1:1:1:1:1")]
    [InlineData("2x:", "20010000000000010000000000010001", "2001::1:0:0:1:1")]
    [InlineData("2x:", "00000000000000000000FFFFC0000201", "::ffff:192.0.2.1")]
    [InlineData("2x:2x:2x:2x:2x:2x:2x:2x%4d", "FE80000000000000000000000000000100000003", "fe80::1%3")]
    [InlineData("1o", "08", "10")]
    [InlineData("1x:", "", "")]
    [InlineData("0a", "4869", "Hi")]
    [InlineData("x", "0102", "01:02")]
    [InlineData(null, "0102", "01:02")]
    public void Octets_follow_their_hint_and_fall_back_to_text_or_hex(string? hint, string hex, string expected) =>
        Assert.Equal(expected, ValueFormatter.Format(Hinted(BaseType.OctetString, hint), Convert.FromHexString(hex)));

    [Theory]
    [InlineData(37153422, "4 days, 7:12:14.22")]
    [InlineData(8640001, "1 day, 0:00:00.01")]
    [InlineData(512, "0:00:05.12")]
    public void Ticks_are_a_time(long ticks, string expected) =>
        Assert.Equal(expected, ValueFormatter.Format(Hinted(BaseType.Unsigned32, null) with { Application = ApplicationType.TimeTicks }, ticks, "centiseconds"));

    [Fact]
    public void Labels_bits_and_units_are_shown_and_an_unknown_value_stays_a_number()
    {
        NamedNumber[] values = [new("red", 0), new("green", 1), new("blue", 9)];

        Assert.Equal("green", ValueFormatter.Format(Hinted(BaseType.Enumeration, null) with { Values = values }, 1));
        Assert.Equal("5", ValueFormatter.Format(Hinted(BaseType.Enumeration, null) with { Values = values }, 5));
        Assert.Equal("red, blue, 15", ValueFormatter.Format(Hinted(BaseType.Bits, null) with { Values = values }, [0x80, 0x41]));
        Assert.Equal("23.5 degrees", ValueFormatter.Format(Hinted(BaseType.Integer32, "d-1"), 235, "degrees"));
    }
}
