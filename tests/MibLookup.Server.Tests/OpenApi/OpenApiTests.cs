using System.Text.Json.Nodes;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.OpenApi;

public sealed class OpenApiTests
{
    private const string DocumentPath = "/swagger/v1/swagger.json";

    [Theory]
    [InlineData("/", "/")]
    [InlineData("/lookup", "/lookup?object=ifOperStatus.7")]
    [InlineData("/lookup", "/lookup?object=ifDescrr")]
    [InlineData("/lookup", "/lookup?prefer=newest")]
    [InlineData("/oid/{oid}", "/oid/1.3.6.1.4.1.32473")]
    [InlineData("/oid/children", "/oid/children")]
    [InlineData("/oid/{oid}/children", "/oid/1.3.6.1/children?limit=2")]
    [InlineData("/friends", "/friends")]
    [InlineData("/directory", "/directory")]
    [InlineData("/notes", "/notes")]
    [InlineData("/modules/{name}/diagram", "/modules/IF-MIB/diagram?format=json")]
    [InlineData("/modules/{name}/diagnostics", "/modules/IF-MIB/diagnostics")]
    [InlineData("/modules/{name}/editions", "/modules/IF-MIB/editions")]
    [InlineData("/search", "/search?q=display+string+unicorn")]
    [InlineData("/suggest", "/suggest?q=if")]
    [InlineData("/modules", "/modules")]
    [InlineData("/modules/{name}", "/modules/IF-MIB")]
    [InlineData("/modules/{name}", "/modules/RFC1213-MIB")]
    [InlineData("/modules/{name}/imports", "/modules/IF-MIB/imports")]
    public async Task Real_answers_fit_the_documented_schemas(string route, string path)
    {
        var server = await StarterServer.GetAsync();
        var document = await ReadDocumentAsync(server);

        using var response = await server.Http.GetAsync(path);

        var schema = document["paths"]![route]!["get"]!["responses"]![$"{(int)response.StatusCode}"]!["content"]![response.MediaType()!]!["schema"]!;
        Assert.Empty(FindMisfits(JsonNode.Parse(await response.Content.ReadAsStringAsync()), schema, document, "$").Distinct());
    }

    [Fact]
    public async Task A_route_is_listed_once_with_its_parameters_and_their_choices()
    {
        var document = await ReadDocumentAsync(await StarterServer.GetAsync());

        var (method, operation) = Assert.Single(document["paths"]!["/lookup"]!.AsObject());

        var parameters = operation!["parameters"]!.AsArray().ToDictionary(parameter => (string)parameter!["name"]!);
        Assert.Equal("get", method);
        Assert.Equal(["object", "module", "prefer", "remote", "format", "encoding"], parameters.Keys);
        Assert.Equal("""["latest","standard"]""", parameters["prefer"]!["schema"]!["enum"]!.ToJsonString());
    }

    [Fact]
    public async Task The_document_in_the_repository_is_the_one_that_the_server_gives()
    {
        var path = Repository.PathTo("schema/openapi.json");
        var served = (await (await StarterServer.GetAsync()).Http.GetStringAsync(DocumentPath)).ReplaceLineEndings("\n") + "\n";
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") == "1")
        {
            await File.WriteAllTextAsync(path, served);
        }

        Assert.True(served == await File.ReadAllTextAsync(path), "schema/openapi.json is out of date. Run scripts/update-openapi.sh, and commit the result.");
    }

    [Fact]
    public async Task Only_the_writes_demand_the_token_and_every_post_or_put_has_a_body()
    {
        var document = await ReadDocumentAsync(await StarterServer.GetAsync());

        foreach (var (path, methods) in document["paths"]!.AsObject())
        {
            foreach (var (method, operation) in methods!.AsObject())
            {
                var writes = method != "get" && path is not ("/lint" or "/translate" or "/federation");
                var demandsToken = operation!["security"]?.ToJsonString() == """[{"AdminToken":[]}]""";
                Assert.Equal((method, path, writes, method is "post" or "put"), (method, path, demandsToken, operation["requestBody"] is not null));
            }
        }
    }

    [Fact]
    public async Task A_schema_says_which_fields_are_always_there_and_allows_new_ones()
    {
        var schemas = (await ReadDocumentAsync(await StarterServer.GetAsync()))["components"]!["schemas"]!;

        Assert.Equal("""["children","next","oid"]""", schemas["ChildPage"]!["required"]!.ToJsonString());
        Assert.Equal(["next"], schemas["ChildPage"]!["properties"]!.AsObject().Where(field => field.Value!["nullable"] is not null).Select(field => field.Key));
        Assert.Equal("""["oid"]""", schemas["Varbind"]!["required"]!.ToJsonString());
        Assert.DoesNotContain("\"additionalProperties\":false", schemas.ToJsonString());
    }

    [Fact]
    public async Task The_Swagger_page_and_its_script_come_from_the_server_itself()
    {
        var server = await StarterServer.GetAsync();

        using var redirect = await server.Http.GetAsync("/swagger");
        var page = await server.Http.GetStringAsync(redirect.Headers.Location);

        Assert.Contains("MIB Lookup API", page);
        Assert.DoesNotMatch("(src|href)=\"(https?:)?//", page);
        Assert.NotEmpty(await server.Http.GetByteArrayAsync("/swagger/swagger-ui-bundle.js"));
    }

    private static async Task<JsonNode> ReadDocumentAsync(RunningServer server) =>
        JsonNode.Parse(await server.Http.GetStringAsync(DocumentPath))!;

    // Covers the part of OpenAPI 3.0 that the document uses, and is stricter in one way: every field must be documented.
    private static IEnumerable<string> FindMisfits(JsonNode? value, JsonNode schema, JsonNode document, string path)
    {
        if (schema["$ref"] is { } reference)
        {
            schema = document["components"]!["schemas"]![((string)reference!).Split('/')[^1]]!;
        }

        return ((string?)schema["type"], value) switch
        {
            (_, null) => (bool?)schema["nullable"] == true ? [] : [$"{path} is null"],
            ("array", JsonArray entries) => entries.SelectMany(entry => FindMisfits(entry, schema["items"]!, document, $"{path}[]")),
            ("object", JsonObject fields) => fields
                .SelectMany(field => schema["properties"]![field.Key] is { } property
                    ? FindMisfits(field.Value, property, document, $"{path}.{field.Key}")
                    : [$"{path}.{field.Key} is not documented"])
                .Concat((schema["required"]?.AsArray() ?? []).Where(name => !fields.ContainsKey((string)name!)).Select(name => $"{path}.{name} is missing")),
            ("string", JsonValue text) when text.TryGetValue(out string? word) =>
                schema["enum"]?.AsArray().GetValues<string>().Contains(word) == false ? [$"{path} is '{word}'"] : [],
            ("integer" or "number", JsonValue number) when number.TryGetValue(out decimal _) => [],
            ("boolean", JsonValue flag) when flag.TryGetValue(out bool _) => [],
            var (type, _) => [$"{path} is no {type}"],
        };
    }
}
