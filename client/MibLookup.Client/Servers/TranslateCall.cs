using System.Net.Http.Headers;
using System.Text.Json;
using MibLookup.Model;

namespace MibLookup.Client.Servers;

/// <summary>
/// The two ends of <c>POST /translate</c>. They do without the serializer, since setting that up takes about a tenth of the
/// time of a process that translates one OID. A test holds them to <see cref="WireJson"/>.
/// </summary>
internal static class TranslateCall
{
    public static Request Request(IReadOnlyList<Varbind> varbinds) => new("translate")
    {
        Method = HttpMethod.Post,
        Body = () => new ByteArrayContent(Write(varbinds)) { Headers = { ContentType = new MediaTypeHeaderValue("application/json") } },
    };

    /// <exception cref="InvalidDataException">The body is not an answer with that many results.</exception>
    public static TranslateAnswer Read(Response response, int count)
    {
        try
        {
            using var document = JsonDocument.Parse(response.Body);
            var root = document.RootElement;
            return new TranslateAnswer(ListOf(root, "results", ReadResult) is { } results && results.Count == count ? results : throw Response.Foreign())
            {
                Modules = ListOf(root, "modules", use => new ModuleUse(Required(use, "name"), use.GetProperty("count").GetInt64())) ?? [],
                Unknown = ListOf(root, "unknown", ReadSubtree) ?? [],
                Truncated = IsTrue(root, "truncated"),
            };
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw Response.Foreign();
        }
    }

    public static IEnumerable<string> ModulesOf(TranslateAnswer answer) => answer.Results.Select(result => result.Module).OfType<string>().Distinct();

    private static byte[] Write(IReadOnlyList<Varbind> varbinds)
    {
        using var body = new MemoryStream();
        using var writer = new Utf8JsonWriter(body);
        writer.WriteStartObject();
        writer.WriteStartArray("varbinds");
        foreach (var varbind in varbinds)
        {
            writer.WriteStartObject();
            WriteText(writer, "oid", varbind.Oid);
            WriteText(writer, "value", varbind.Value);
            WriteText(writer, "hex", varbind.Hex);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
        writer.Flush();
        return body.ToArray();
    }

    private static void WriteText(Utf8JsonWriter writer, string name, string? value)
    {
        if (value is not null)
        {
            writer.WriteString(name, value);
        }
    }

    private static VarbindTranslation ReadResult(JsonElement result) => new()
    {
        Oid = Required(result, "oid"),
        Module = Text(result, "module"),
        Name = Text(result, "name"),
        Suffix = Arcs(result, "suffix"),
        Index = ListOf(result, "index", part => new IndexValue(Required(part, "name"), Required(part, "value"))),
        IndexRest = Arcs(result, "indexRest"),
        IndexNote = Text(result, "indexNote"),
        Partial = IsTrue(result, "partial"),
        Display = Text(result, "display"),
        Error = Text(result, "error"),
    };

    private static UnknownSubtree ReadSubtree(JsonElement subtree) => new(Oid.Parse(Required(subtree, "oid")), subtree.GetProperty("count").GetInt64())
    {
        Name = Text(subtree, "name"),
        Enterprise = subtree.TryGetProperty("enterprise", out var number) ? number.GetUInt32() : null,
    };

    private static string? Text(JsonElement parent, string name) => parent.TryGetProperty(name, out var value) ? value.GetString() : null;

    private static string Required(JsonElement parent, string name) => Text(parent, name) ?? throw Response.Foreign();

    private static Oid? Arcs(JsonElement parent, string name) => Text(parent, name) is { Length: > 0 } text ? Oid.Parse(text) : null;

    private static bool IsTrue(JsonElement parent, string name) => parent.TryGetProperty(name, out var value) && value.GetBoolean();

    private static List<T>? ListOf<T>(JsonElement parent, string name, Func<JsonElement, T> read)
    {
        if (!parent.TryGetProperty(name, out var array))
        {
            return null;
        }

        List<T> list = [];
        foreach (var element in array.EnumerateArray())
        {
            list.Add(read(element));
        }

        return list;
    }
}
