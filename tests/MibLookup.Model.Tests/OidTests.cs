using System.Text.Json;
using CsCheck;

namespace MibLookup.Model.Tests;

public class OidTests
{
    [Fact]
    public void Any_oid_survives_text_and_json() =>
        Gen.UInt.Array[1, Oid.MaxLength].Sample(
            arcs =>
            {
                var oid = new Oid(arcs);
                Assert.Equal(oid, Oid.Parse("." + oid));
                Assert.Equal(oid, JsonSerializer.Deserialize<Oid>(JsonSerializer.Serialize(oid)));
            },
            seed: "0000000000a1", threads: 1);

    [Theory]
    [InlineData("", "empty arc")]
    [InlineData("1..3", "empty arc")]
    [InlineData("1.3.", "empty arc")]
    [InlineData("1.3.4294967296", "32 bits")]
    [InlineData("1.-3", "not a number")]
    [InlineData("1. 3", "not a number")]
    public void A_malformed_oid_is_refused_with_the_reason(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => Oid.Parse(text)).Message);

    [Fact]
    public void An_oid_has_at_most_128_arcs() => Assert.False(Oid.TryParse(string.Join('.', Enumerable.Repeat(1, 129)), out _));

    [Fact]
    public void Oids_sort_by_number_with_parents_first() =>
        Assert.Equal(["1.3", "1.3.2", "1.3.2.0", "1.3.10"], new[] { "1.3.10", "1.3.2.0", "1.3", "1.3.2" }.Select(text => Oid.Parse(text)).Order().Select(oid => $"{oid}"));

    [Theory]
    [InlineData("200006140000Z", "2000-06-14 00:00")]
    [InlineData("9311082155Z", "1993-11-08 21:55")]
    [InlineData("0101010000Z", "1901-01-01 00:00")]
    [InlineData("200013140000Z", null)]
    [InlineData("June 2000", null)]
    public void Dates_are_read_as_the_smi_writes_them(string text, string? expected) => Assert.Equal(expected, SmiDate.Parse(text)?.ToString("yyyy-MM-dd HH:mm"));
}
