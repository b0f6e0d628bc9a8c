using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Pages;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Diffs;

public sealed class DiffEndpointTests
{
    private const string Url = "/modules/ACME-MIB/diff";

    [Fact]
    public async Task The_current_edition_is_compared_with_the_one_before_unless_others_are_named()
    {
        using var folder = new TempFolder();
        await using var server = await StartAsync(folder, Object("acmeA", 1), Object("acmeA", 1) + Object("acmeB", 2), Object("acmeB", 2));
        var digests = (await server.GetJsonAsync<EditionList>("/modules/ACME-MIB/editions")).Editions.Select(edition => edition.Digest).ToList();

        async Task<IEnumerable<string>> ChangesAsync(string query) =>
            (await server.GetJsonAsync<ModuleDiff>(Url + query)).Changes.Select(change => $"{change.Change} {change.Name}");

        Assert.Equal(["Removed acmeA"], await ChangesAsync(""));
        Assert.Equal(["Added acmeB"], await ChangesAsync($"?to={digests[1]}"));
        Assert.Equal(["Removed acmeA", "Added acmeB"], await ChangesAsync($"?from={digests[2][..12]}"));
        Assert.Contains("comes before", (await server.GetProblemAsync($"{Url}?to={digests[2]}", HttpStatusCode.NotFound)).Detail);
    }

    [Theory]
    [InlineData("/modules/IF-MIB/diff", "only one edition of IF-MIB")]
    [InlineData("/modules/IF-MIB/diff?from=xyz", "no edition 'xyz'")]
    [InlineData("/modules/IF-MIBB/diff", "no module named 'IF-MIBB'")]
    public async Task What_cannot_be_compared_is_explained(string url, string cause) =>
        Assert.Contains(cause, (await (await StarterServer.GetAsync()).GetProblemAsync(url, HttpStatusCode.NotFound)).Detail);

    [Fact]
    public async Task The_page_puts_breaking_changes_first_and_marks_changed_words_as_text()
    {
        using var folder = new TempFolder();
        await using var server = await StartAsync(
            folder, Object("acmeA", 1, "The speed of the fan, in turns.") + Object("acmeB", 2), Object("acmeA", 1, "The speed of\n   the <b>pump</b>, in turns."));

        var page = await server.PageAsync(Url);

        Assert.Equal(["Can break a manager 1", "Changed 1", "The module's own clauses"], page.Texts("main h2"));
        Assert.Equal("The speed of the fan, <b>pump</b>, in turns.", page.TextOf(".changes .words"));
        Assert.Equal(("fan,", "<b>pump</b>,"), (page.TextOf(".changes del"), page.TextOf(".changes ins")));
    }

    [Fact]
    public async Task A_long_diff_is_cut_into_pages()
    {
        using var folder = new TempFolder();
        await using var server = await StartAsync(folder, "", string.Concat(Enumerable.Range(1, 250).Select(arc => Object($"acmeN{arc}", arc))));

        var first = await server.PageAsync(Url);
        var second = await server.PageAsync(first.LinkNamed("2"));

        Assert.Equal((200, 50), (first.Texts(".changes > li").Count, second.Texts(".changes > li").Count));
    }

    private static string Object(string name, int arc, string description = "An object.") => SampleMib.Object(name, $"acmeMIB {arc}", description: description);

    /// <param name="bodies">The editions, from the oldest.</param>
    private static Task<RunningServer> StartAsync(TempFolder folder, params string[] bodies) => RunningServer.StartAsync(
        [.. bodies.Select((body, year) => folder.Write($"{year}.mib", SampleMib.Module("ACME-MIB", "acme", 99, body, lastUpdated: $"202{year}01010000Z")))]);
}
