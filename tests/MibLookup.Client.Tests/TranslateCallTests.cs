using System.Net;
using System.Text.Json;
using MibLookup.Client.Servers;
using MibLookup.Model;

namespace MibLookup.Client.Tests;

public sealed class TranslateCallTests
{
    [Fact]
    public async Task A_request_has_every_field_that_the_serializer_writes()
    {
        Varbind[] varbinds = [new("ifDescr[\"é\"]") { Value = "1", Hex = "00" }, new("1.3")];

        var body = await TranslateCall.Request(varbinds).Body!().ReadAsStringAsync();

        AssertFilled(varbinds[0]);
        Assert.Equal(JsonSerializer.Serialize(new TranslateRequest(varbinds), WireJson.Default.TranslateRequest), body);
    }

    [Fact]
    public void An_answer_keeps_every_field_that_the_serializer_writes()
    {
        var result = new VarbindTranslation
        {
            Oid = "1.3.6.7.8",
            Module = "A-MIB",
            Name = "a",
            Suffix = new Oid(7, 8),
            Index = [new IndexValue("aIndex", "7")],
            IndexRest = new Oid(8),
            IndexNote = "One arc too many.",
            Partial = true,
            Display = "up(1)",
            Error = "None.",
        };
        var subtree = new UnknownSubtree(new Oid(1, 3), 2) { Name = "org", Enterprise = 9 };
        var answer = new TranslateAnswer([result, new VarbindTranslation { Oid = "" }]) { Modules = [new ModuleUse("A-MIB", 1)], Unknown = [subtree], Truncated = true };
        var json = JsonSerializer.SerializeToUtf8Bytes(answer, WireJson.Default.TranslateAnswer);

        var read = TranslateCall.Read(new Response(MibLookupOptions.DefaultServer, HttpStatusCode.OK, "application/json", ETag: null, Location: null, json), count: 2);

        Assert.All(new object[] { result, subtree, answer }, AssertFilled);
        Assert.Equal(json, JsonSerializer.SerializeToUtf8Bytes(read, WireJson.Default.TranslateAnswer));
    }

    // A field that is added to a wire type fails here, until the sample and so the hand-written code have it.
    private static void AssertFilled(object sample) => Assert.All(sample.GetType().GetProperties(), property => Assert.False(property.GetValue(sample) is null or false, property.Name));
}
