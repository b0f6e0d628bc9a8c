using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Pages;
using MibLookup.Server.Tests.Remote;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Search;

public class SearchRouteTests
{
    [Fact]
    public async Task A_search_answers_with_25_results_unless_told_otherwise()
    {
        var server = await StarterServer.GetAsync();

        var usual = await server.GetJsonAsync<SearchAnswer>("/search?q=interface");
        var narrowed = await server.GetJsonAsync<SearchAnswer>("/search?q=in+errors&kind=column&module=IF-MIB&subtree=ifTable&limit=1");

        Assert.Equal(25, usual.Results.Count);
        var result = Assert.Single(narrowed.Results);
        Assert.Equal(("IF-MIB", "ifInErrors", "1.3.6.1.2.1.2.2.1.14"), (result.Module, result.Name, result.Oid?.ToString()));
    }

    [Theory]
    [InlineData("/search", "q=")]
    [InlineData("/search?q=load&kind=leaf", "kind")]
    [InlineData("/search?q=load&subtree=1..3", "subtree")]
    [InlineData("/search?q=load&limit=0", "limit")]
    public async Task A_bad_request_names_the_parameter(string path, string parameter) =>
        Assert.Contains(parameter, (await (await StarterServer.GetAsync()).GetProblemAsync(path, HttpStatusCode.BadRequest)).Detail);

    [Fact]
    public async Task Suggestions_complete_a_name()
    {
        var answer = await (await StarterServer.GetAsync()).GetJsonAsync<SuggestAnswer>("/suggest?q=sysupt");

        Assert.Equal([new NameCompletion("sysUpTime", "SNMPv2-MIB", ItemKind.Scalar)], answer.Suggestions);
    }

    [Fact]
    public async Task The_page_marks_the_words_keeps_the_filters_and_shows_markup_as_text()
    {
        const string Description = "<script>alert(1)</script> counts the zebras.";
        await using var server = await RunningServer.StartAsync();
        Scene.Import(server, Scene.Acme(Description));

        var page = await server.PageAsync("/search?kind=scalar&q=" + Uri.EscapeDataString("\"><i>zebra load"));

        Assert.Equal(["Load", "zebras"], page.Texts(".results mark"));
        Assert.Equal(("acmeLoad", Description), (page.TextOf(".results h2 a"), page.TextOf(".snippet")));
        Assert.Equal("scalar", page.TextOf("option[selected]"));
        Assert.Empty(page.QuerySelectorAll("main script, main i"));
    }

    [Fact]
    public async Task Sources_are_searched_only_on_request_and_nothing_is_copied()
    {
        await using var scene = await Scene.StartAsync();
        var source = await scene.AddSourceAsync([Scene.Acme()]);
        scene.Announce(source);

        var own = await scene.Server.GetJsonAsync<SearchAnswer>("/search?q=load");
        var all = await scene.Server.GetJsonAsync<SearchAnswer>("/search?q=load&remote=fetch");

        Assert.DoesNotContain(own.Results, result => result.Name == "acmeLoad");
        Assert.Equal(own.Results, all.Results.Where(result => result.Source is null));
        var added = Assert.Single(all.Results, result => result.Source is not null);
        Assert.Equal(("acmeLoad", Scene.UrlOf(source)), (added.Name, added.Source));
        Assert.Empty(scene.Copies());
    }

    [Fact]
    public async Task What_a_source_answers_is_checked()
    {
        var answer = $$"""
            {"results": [
              {"module": "ACME-MIB", "name": "<b>", "kind": "scalar", "oid": "1.3.9"},
              {"module": "ACME-MIB", "name": "badOid", "kind": "scalar", "oid": "1..3"},
              {"module": "ACME-MIB", "name": "otherKind", "kind": "table", "oid": "1.3.9"},
              {"module": 7},
              {"module": "ACME-MIB", "name": "good", "kind": "scalar", "oid": "1.3.9", "source": "http://other.invalid", "snippet": "\u001b{{new string('x', 5000)}}"}]}
            """;
        await using var scene = await Scene.StartAsync();
        var source = await scene.AddFakeAsync(FakeSource.Text(answer));
        scene.Announce(Scene.AcmeOffer(Scene.Acme()), source);
        scene.Announce(Scene.AcmeOffer(Scene.Acme()), await scene.AddFakeAsync(FakeSource.Text("[1]")));

        var result = Assert.Single((await scene.Server.GetJsonAsync<SearchAnswer>("/search?q=zebra%26&kind=scalar&remote=fetch")).Results);

        Assert.Equal(("good", source.Url, new string('x', 400)), (result.Name, result.Source, result.Snippet));
        Assert.Equal(["/search?q=zebra%26&kind=scalar&limit=25&remote=never"], source.Requests);
    }
}
