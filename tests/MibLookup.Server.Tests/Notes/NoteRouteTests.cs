using System.Net;
using System.Net.Http.Json;
using MibLookup.Model;
using MibLookup.Server.Tests.Pages;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Notes;

public class NoteRouteTests
{
    private const string Token = "a-token-for-writing-notes";
    private const string Header = "module,name,kind,language,text\n";

    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1"));

    [Fact]
    public async Task A_note_is_written_replaced_and_deleted_only_with_the_token()
    {
        const string Path = "/notes/IF-MIB/ifAlias/CLI/PT-br";
        await using var server = await StartAsync();

        Assert.Equal(HttpStatusCode.Unauthorized, (await server.Http.PutAsync(Path, new StringContent("no"))).StatusCode);
        await WriteAsync(server, HttpMethod.Put, Path, new StringContent("first\n"));
        Assert.Equal([new Note("cli", "pt-BR", "first")], await NotesOnAsync(server, "IF-MIB::ifAlias"));

        await WriteAsync(server, HttpMethod.Put, Path, JsonContent.Create(new { text = "second" }));
        Assert.Equal([new Note("cli", "pt-BR", "second")], await NotesOnAsync(server, "1.3.6.1.2.1.31.1.1.1.18.7"));

        Assert.Equal(HttpStatusCode.Unauthorized, (await server.Http.DeleteAsync(Path)).StatusCode);
        Assert.Equal(HttpStatusCode.NoContent, (await WriteAsync(server, HttpMethod.Delete, Path)).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await WriteAsync(server, HttpMethod.Delete, Path)).StatusCode);
        Assert.Null(await NotesOnAsync(server, "IF-MIB::ifAlias"));
    }

    [Fact]
    public async Task A_lookup_and_its_page_show_the_readers_language_and_markup_stays_text()
    {
        await using var server = await StartAsync();
        await ImportAsync(server, "IF-MIB,ifAlias,description,de,<b>Name</b>\nIF-MIB,ifAlias,description,fr,Nom\n");
        server.Http.DefaultRequestHeaders.Add("Accept-Language", "de-CH, fr;q=0.5");

        using var response = await server.Http.GetAsync("/lookup?object=ifAlias");
        var page = await server.PageAsync("/lookup?object=ifAlias");

        Assert.Contains("Accept-Language", response.Headers.Vary);
        Assert.Equal([new Note("description", "de", "<b>Name</b>")], await NotesOnAsync(server, "ifAlias"));
        Assert.Equal("<b>Name</b>", page.TextOf("#notes > .prose [lang=de]"));
        Assert.Equal("Nom", page.TextOf("#notes details [lang=fr]"));
        Assert.Contains("<note kind=\"description\" xml:lang=\"de\">&lt;b&gt;", await server.Http.GetStringAsync("/lookup?object=ifAlias&format=xml"));
    }

    [Fact]
    public async Task A_file_with_a_fault_writes_nothing()
    {
        await using var server = await StartAsync();

        using var response = await ImportAsync(server, "IF-MIB,ifAlias,cli,zxx,good\nIF-MIB,ifAlias,cli,German,bad\n");

        Assert.Contains("body:3: The language", (await response.ReadProblemAsync(HttpStatusCode.UnprocessableEntity)).Detail);
        Assert.Empty((await server.GetJsonAsync<NotePage>("/notes")).Notes);
    }

    [Fact]
    public async Task Notes_wait_for_their_module_and_outlive_its_removal()
    {
        await using var server = await StartAsync();
        var report = await (await ImportAsync(server, "ACME-MIB,acmeLevel,cli,zxx,show level\n")).Content.ReadFromJsonAsync(WireJson.Default.NoteReport);

        await WriteAsync(server, HttpMethod.Post, "/modules", new StringContent(Acme));
        await WriteAsync(server, HttpMethod.Delete, "/modules/ACME-MIB");
        await WriteAsync(server, HttpMethod.Post, "/modules", new StringContent(Acme.Replace("A test object", "Another edition")));

        Assert.Equal([new ItemReference("ACME-MIB", "acmeLevel")], report!.UnknownItems);
        Assert.Equal([new Note("cli", "zxx", "show level")], await NotesOnAsync(server, "acmeLevel"));
    }

    [Fact]
    public async Task Search_finds_an_item_by_its_notes_in_any_script_and_keeps_to_the_filters()
    {
        await using var server = await StartAsync();
        await ImportAsync(server, "IF-MIB,ifSpeed,description,de,Die geschätzte Bandbreite\nIF-MIB,ifMtu,description,ja,送信できる最大のパケット\n");

        async Task<IEnumerable<string>> FindAsync(string query) => (await server.GetJsonAsync<SearchAnswer>($"/search?q={query}")).Results.Select(result => result.Name);

        Assert.Equal("ifSpeed", (await FindAsync("geschatzte+bandbreit")).First());
        Assert.Equal("ifMtu", (await FindAsync("最大")).First());
        Assert.DoesNotContain("ifMtu", await FindAsync("最大&kind=table"));
        Assert.Contains("ifMtu", await FindAsync("%22最大*+(-"));
    }

    [Fact]
    public async Task The_list_is_paged_and_filtered()
    {
        await using var server = await StartAsync();
        await ImportAsync(server, "IF-MIB,ifMtu,tip,de,one\nIF-MIB,ifMtu,tip,de-CH,two\nIF-MIB,ifMtu,tip,fr,other\nIF-MIB,ifSpeed,tip,de,three\n");

        var first = await server.GetJsonAsync<NotePage>("/notes?language=de&limit=2");
        var second = await server.GetJsonAsync<NotePage>($"/notes?language=de&limit=2&after={first.Next}");

        Assert.Equal(["one", "two", "three"], first.Notes.Concat(second.Notes).Select(note => note.Text));
        Assert.Null(second.Next);
        Assert.Equal(["one", "two", "other", "three"], (await server.PageAsync("/notes?module=if-mib")).Texts("dd [lang]"));
    }

    [Fact]
    public async Task The_notes_of_a_private_module_leave_no_trace()
    {
        await using var server = await RunningServer.StartAsync(settings => settings with { AdminToken = Token, Federation = new() { Private = ["ACME-*"] } });
        await WriteAsync(server, HttpMethod.Post, "/modules", new StringContent(Acme));
        await ImportAsync(server, "acme-mib,acmeLevel,tip,en,xylophone\n");

        Assert.Empty((await server.GetJsonAsync<NotePage>("/notes")).Notes);
        Assert.Empty((await server.GetJsonAsync<SearchAnswer>("/search?q=xylophone")).Results);

        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        Assert.Single((await server.GetJsonAsync<NotePage>("/notes")).Notes);
        Assert.Single((await server.GetJsonAsync<SearchAnswer>("/search?q=xylophone")).Results);
    }

    [Fact]
    public async Task The_command_imports_what_it_exports()
    {
        using var folder = new TempFolder();
        folder.Write("notes.csv", Header + "IF-MIB,ifAlias,cli,zxx,\"say \"\"é\"\",\n\ntwice\"\n");

        var import = await ServerProcess.RunAsync(folder, ["notes", "import", "notes.csv"]);
        folder.Write("notes.json", (await ServerProcess.RunAsync(folder, ["notes", "export"])).Output);
        var again = await ServerProcess.RunAsync(folder, ["notes", "import", "notes.json"]);

        Assert.Equal("Added 1 note; 0 changed; 0 unchanged.", import.Output.Trim());
        Assert.Equal("Added 0 notes; 0 changed; 1 unchanged.", again.Output.Trim());
    }

    private static Task<RunningServer> StartAsync() => RunningServer.StartAsync(settings => settings with { AdminToken = Token });

    private static Task<HttpResponseMessage> ImportAsync(RunningServer server, string rows) => WriteAsync(server, HttpMethod.Post, "/notes", new StringContent(Header + rows));

    private static async Task<HttpResponseMessage> WriteAsync(RunningServer server, HttpMethod method, string path, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(method, path) { Content = content, Headers = { Authorization = new("Bearer", Token) } };
        return await server.Http.SendAsync(request);
    }

    private static async Task<IReadOnlyList<Note>?> NotesOnAsync(RunningServer server, string query) =>
        (await server.GetJsonAsync<LookupAnswer>($"/lookup?object={query}")).Matches[0].Notes;
}
