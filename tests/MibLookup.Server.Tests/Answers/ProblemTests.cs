using System.Net;
using System.Xml.Linq;
using MibLookup.Server.Tests.Support;
using MibLookup.Store;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Answers;

public sealed class ProblemTests
{
    private static readonly XNamespace ProblemNamespace = "urn:ietf:rfc:7807";

    [Fact]
    public async Task An_unknown_route_is_a_404_that_names_it()
    {
        var server = await StarterServer.GetAsync();

        var problem = await server.GetProblemAsync("/no/such/route", HttpStatusCode.NotFound);

        Assert.Equal(("about:blank", "Not Found"), (problem.Type, problem.Title));
        Assert.Contains("/no/such/route", problem.Detail);
    }

    [Fact]
    public async Task A_wrong_method_is_a_405_that_names_the_right_ones()
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.Http.PutAsync("/lookup?object=ifTable", null);

        Assert.Contains("GET, HEAD", (await response.ReadProblemAsync(HttpStatusCode.MethodNotAllowed)).Detail);
        Assert.Equal(["GET", "HEAD"], response.Content.Headers.Allow);
    }

    [Fact]
    public async Task A_problem_is_XML_when_XML_was_asked_for()
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.Http.GetAsync("/modules/IF-MIBB?format=xml");

        Assert.Equal((HttpStatusCode.NotFound, "application/problem+xml"), (response.StatusCode, response.MediaType()));
        var problem = XElement.Parse(await response.Content.ReadAsStringAsync());
        Assert.Equal(ProblemNamespace + "problem", problem.Name);
        Assert.Equal(404, (int?)problem.Element(ProblemNamespace + "status"));
        Assert.Contains("IF-MIB", problem.Elements(ProblemNamespace + "suggestions").Elements(ProblemNamespace + "i").Select(entry => entry.Value));
    }

    [Fact]
    public async Task A_problem_that_quotes_control_characters_is_still_well_formed_XML()
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.Http.GetAsync("/lookup?format=xml&prefer=%01%3Cb%3E%F0%9F%99%82");

        Assert.Contains("'\uFFFD<b>🙂'", XElement.Parse(await response.Content.ReadAsStringAsync()).Value);
    }

    [Theory]
    [InlineData("/lookup?object=noSuchName", HttpStatusCode.NotFound)]
    [InlineData("/lookup?object=ifTable&format=yaml", HttpStatusCode.BadRequest)]
    [InlineData("/no/such/route", HttpStatusCode.NotFound)]
    public async Task A_problem_is_a_page_for_a_browser(string path, HttpStatusCode status)
    {
        var server = await StarterServer.GetAsync();

        using var response = await server.GetAcceptingAsync(path, "text/html");

        Assert.Equal((status, "text/html"), (response.StatusCode, response.MediaType()));
    }

    [Theory]
    [InlineData("application/json", "application/problem+json")]
    [InlineData("application/xml", "application/problem+xml")]
    [InlineData("text/html", "text/html")]
    public async Task An_exception_is_a_500_whose_cause_goes_only_to_the_log(string accept, string mediaType)
    {
        var uses = 0;
        await using var server = await RunningServer.StartAsync(settings => settings, services => services.AddTransient(provider =>
            uses++ == 0 ? throw new InvalidOperationException("the cause") : provider.GetRequiredService<MibStore>().Catalog));

        using var response = await server.GetAcceptingAsync("/lookup?object=ifTable", accept);

        Assert.Equal((HttpStatusCode.InternalServerError, mediaType), (response.StatusCode, response.MediaType()));
        Assert.DoesNotContain("the cause", await response.Content.ReadAsStringAsync());
        Assert.Contains("the cause", Assert.Single(server.Log.Lines, line => line.StartsWith("Error", StringComparison.Ordinal)));
    }
}
