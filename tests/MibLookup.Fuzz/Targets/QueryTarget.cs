using Xunit;

namespace MibLookup.Fuzz.Targets;

/// <summary>An OID or any other query on the first line, and a varbind's value on the second.</summary>
internal static class QueryTarget
{
    public static void Check(byte[] input)
    {
        var lines = Encoding.UTF8.GetString(input).Split('\n');
        var (query, value, resolver) = (lines[0], lines.ElementAtOrDefault(1), SampleItems.Resolver);
        if (Oid.TryParse(query, out var parsed))
        {
            Assert.Equal(parsed, Oid.Parse(parsed.ToString()));
        }

        if (resolver.Lookup(query) is LookupResult.Found found)
        {
            Assert.NotEmpty(found.Answer.Matches);
            if (found.Oid is { } oid)
            {
                Assert.Equal(oid, Assert.IsType<LookupResult.Found>(resolver.Lookup(oid.ToString())).Oid);
            }
        }

        var translator = new VarbindTranslator(resolver, new WalkSurvey());
        Assert.Equal(value is null, translator.Translate(new Varbind(query) { Value = value }).Display is null);
        Assert.True(translator.Translate(new Varbind(query) { Hex = value ?? "" }) is { Display: not null } or { Error: not null });
    }
}
