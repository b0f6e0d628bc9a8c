using System.Net;
using System.Xml.Linq;
using MibLookup.Server.Answers;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Answers;

public sealed class FormatTests
{
    private const string BrowserAccept = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8";

    public static TheoryData<string> Routes =>
    [
        "/", "/lookup?object=ifTable", "/oid/1.3.6.1.2.1.1.1.0", "/oid/children", "/oid/1.3.6.1/children",
        "/modules", "/modules/IF-MIB", "/modules/IF-MIB/imports",
    ];

    [Theory]
    [InlineData("", "Json")]
    [InlineData("*/*", "Json")]
    [InlineData(BrowserAccept, "Html")]
    [InlineData("application/xml", "Xml")]
    [InlineData("TEXT/XML; charset=utf-8", "Xml")]
    [InlineData("application/json, text/plain, */*", "Json")]
    [InlineData("text/html;q=0.2, application/xml;q=0.5, application/json;q=0.4", "Xml")]
    [InlineData("application/json;q=0, */*", "Xml")]
    [InlineData("*/*, text/html", "Html")]
    [InlineData("application/xml, application/json", "Xml")]
    [InlineData("application/*", "Json")]
    [InlineData("text/*", "Html")]
    [InlineData("text/html;q=0", "Json")]
    [InlineData("image/png", "Json")]
    [InlineData(";;, nonsense", "Json")]
    public void The_Accept_header_picks_the_format_by_quality_then_specificity_then_order(string accept, string format) =>
        Assert.Equal(Enum.Parse<AnswerFormat>(format), FormatNegotiation.Choose(accept));

    [Theory]
    [MemberData(nameof(Routes))]
    public async Task One_URL_serves_every_format_and_a_switch_overrides_Accept(string path)
    {
        var server = await StarterServer.GetAsync();
        var query = path.Contains('?') ? $"{path}&" : $"{path}?";

        foreach (var (format, mediaType) in new[] { ("json", "application/json"), ("xml", "application/xml"), ("html", "text/html") })
        {
            using var accepted = await server.GetAcceptingAsync(path, mediaType);
            using var byFormat = await server.GetAcceptingAsync($"{query}format={format}", BrowserAccept);
            using var byEncoding = await server.GetAcceptingAsync($"{query}encoding={format}", "application/json");

            Assert.All([accepted, byFormat, byEncoding], response =>
            {
                Assert.Equal((HttpStatusCode.OK, mediaType), (response.StatusCode, response.MediaType()));
                Assert.Contains("Accept", response.Headers.Vary);
                Assert.Equal(["nosniff"], response.Headers.GetValues("X-Content-Type-Options"));
            });
        }
    }

    [Theory]
    [MemberData(nameof(Routes))]
    [InlineData("/modules?format=xml")]
    [InlineData("/modules/IF-MIB/source")]
    [InlineData("/lookup?object=noSuchName")]
    [InlineData("/healthz")]
    [InlineData("/readyz")]
    public async Task HEAD_gives_the_status_type_and_length_of_GET(string path)
    {
        var server = await StarterServer.GetAsync();
        using var request = new HttpRequestMessage(HttpMethod.Head, path);

        using var head = await server.Http.SendAsync(request);
        using var get = await server.Http.GetAsync(path);

        Assert.Equal((get.StatusCode, get.MediaType()), (head.StatusCode, head.MediaType()));
        Assert.Equal((await get.Content.ReadAsByteArrayAsync()).Length, head.Content.Headers.ContentLength);
    }

    [Fact]
    public async Task XML_mirrors_the_JSON_where_the_NMRG_format_has_no_form()
    {
        var server = await StarterServer.GetAsync();

        var page = XElement.Parse(await server.Http.GetStringAsync("/oid/1.3.6.1.2.1.2.2/children?format=xml"));

        Assert.Equal(
            "<childPage><oid>1.3.6.1.2.1.2.2</oid><children><i><oid>1.3.6.1.2.1.2.2.1</oid><module>IF-MIB</module>"
            + "<name>ifEntry</name><kind>row</kind><hasChildren>true</hasChildren></i></children></childPage>",
            page.ToString(SaveOptions.DisableFormatting));
    }

    [Fact]
    public async Task Answers_written_at_the_same_time_do_not_mix()
    {
        var server = await StarterServer.GetAsync();
        string[] paths = ["/modules/IF-MIB", "/lookup?object=ifType", "/lookup?object=sysName", "/modules"];
        var expected = new Dictionary<string, string>();
        foreach (var path in paths)
        {
            expected[path] = await server.Http.GetStringAsync(path);
        }

        await Parallel.ForAsync(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (turn, cancellation) =>
        {
            var path = paths[turn % paths.Length];
            Assert.Equal(expected[path], await server.Http.GetStringAsync(path, cancellation));
        });
    }
}
