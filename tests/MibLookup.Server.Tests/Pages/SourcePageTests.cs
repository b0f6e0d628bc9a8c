using System.Net;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Pages;

public class SourcePageTests
{
    [Fact]
    public async Task Items_and_diagnostics_link_to_their_lines_on_whichever_page_of_the_listing()
    {
        using var folder = new TempFolder();
        var body = string.Concat(Enumerable.Repeat("-- filler\n", 2500)) + SampleMib.Object("acmeLevel", "acmeMIB 1", description: "<b>bold</b>") + SampleMib.Object("acmeLost", "nowhere 1");
        await using var server = await RunningServer.StartAsync(folder.Write("ACME-MIB", SampleMib.Module("ACME-MIB", "acme", 99, body)));

        var toItem = (await server.PageAsync("/modules/ACME-MIB")).QuerySelector("#items tbody tr:nth-child(2) td:last-child a")!.GetAttribute("href")!;
        var toFault = (await server.PageAsync("/modules/ACME-MIB/diagnostics")).QuerySelector(".findings a")!.GetAttribute("href")!;
        var listing = await server.PageAsync(toItem);

        Assert.Matches("acmeLevel OBJECT-TYPE .*<b>bold</b>", listing.TextOf($"#{toItem.Split('#')[1]}"));
        Assert.Contains("nowhere", listing.TextOf($"#{toFault.Split('#')[1]} + .finding"));
        Assert.Null(listing.GetElementById("L2000"));
        Assert.Equal(toItem, (await server.BrowseAsync("/modules/ACME-MIB/listing?item=acmeLevel")).Headers.Location?.OriginalString);
        Assert.Equal("text/plain", (await server.BrowseAsync("/modules/ACME-MIB/source")).MediaType());
    }

    [Fact]
    public async Task Importers_are_the_modules_that_name_it_also_when_it_is_missing()
    {
        using var folder = new TempFolder();
        folder.Write("A", SampleMib.Module("A-MIB", "a", 1, imports: "gone FROM GONE-MIB"));
        folder.Write("B", SampleMib.Module("B-MIB", "b", 2, SampleMib.Object("bLevel", "aMIB 1"), imports: "aMIB FROM A-MIB"));
        folder.Write("C", SampleMib.Module("C-MIB", "c", 3, "cNode OBJECT IDENTIFIER ::= { bLevel 1 }", imports: "bLevel FROM B-MIB"));
        await using var server = await RunningServer.StartAsync(folder.Path);

        Assert.Equal(["B-MIB"], (await server.PageAsync("/modules/A-MIB")).Texts("#importers li"));
        Assert.Equal(["A-MIB"], (await server.PageAsync("/modules/GONE-MIB/importers")).Texts(".chips li"));
        Assert.Equal("B-MIB", (await server.GetJsonAsync<ModulePage>("/modules/SNMPv2-SMI/importers?after=A-MIB&limit=1")).Next);
        await server.GetProblemAsync("/modules/UNHEARD-OF-MIB/importers", HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task The_lint_form_shows_the_faults_and_keeps_what_was_pasted()
    {
        var server = await StarterServer.GetAsync();
        var text = "\n" + SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLost", "nowhere 1", description: "</textarea><b>"));
        var action = (await server.PageAsync("/lint")).QuerySelector("main form")!.GetAttribute("action");

        using var response = await server.Http.PostAsync($"{action}?format=html", new MultipartFormDataContent { { new StringContent(text), "text" } });
        var page = PageRequests.Parse(await response.Content.ReadAsStringAsync());

        Assert.Contains("nowhere", page.Texts(".findings li")[0]);
        Assert.Equal(text, page.QuerySelector("main textarea")!.TextContent);
    }
}
