using System.Net;
using System.Net.Http.Json;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Uploads;

public class UploadTests
{
    private const string Token = "a-token-for-the-upload-tests";
    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("fan_speed", "acmeMIB 1") + SampleMib.Object("lost", "rack 1"), "rack FROM RACK-MIB");

    private static async Task<RunningServer> StartAsync(string? sentToken = Token)
    {
        var server = await RunningServer.StartAsync(settings => settings with { AdminToken = Token });
        server.Http.DefaultRequestHeaders.Authorization = sentToken is null ? null : new("Bearer", sentToken);
        return server;
    }

    private static async Task<ImportReport> UploadAsync(RunningServer server, HttpContent body, string query = "")
    {
        using var response = await server.Http.PostAsync("/modules" + query, body);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync(WireJson.Default.ImportReport))!;
    }

    [Fact]
    public async Task An_upload_is_served_at_once_and_explained_until_it_is_removed()
    {
        await using var server = await StartAsync();

        // The label that curl puts on --data-binary.
        var report = await UploadAsync(server, new StringContent(Acme, null, "application/x-www-form-urlencoded"), "?name=acme.my");

        Assert.Equal(("ACME-MIB", 2, "acme.my"), (report.Modules.Single().Name, report.ItemsAdded, report.Errors.Single().File));
        Assert.Equal([new RepairCount("underscore-in-name", 1)], report.Repairs);
        Assert.Equal([new MissingModule("RACK-MIB", 1)], report.MissingModules);
        Assert.Equal(Acme, await server.Http.GetStringAsync("/modules/ACME-MIB/source"));
        Assert.Equal(1, (await server.GetJsonAsync<LintReport>("/modules/ACME-MIB/diagnostics")).Errors);
        Assert.Equal(report.Modules[0].Digest, (await server.GetJsonAsync<EditionList>("/modules/ACME-MIB/editions")).Editions.Single().Digest);
        Assert.Contains("RACK-MIB is missing", await server.Http.GetStringAsync("/modules/ACME-MIB/diagnostics?format=html"));
        Assert.Contains(report.Modules[0].Digest, await server.Http.GetStringAsync("/modules/ACME-MIB/editions?format=html"));

        Assert.Equal(HttpStatusCode.NoContent, (await server.Http.DeleteAsync("/modules/ACME-MIB")).StatusCode);
        await server.GetProblemAsync("/lookup?object=fan_speed", HttpStatusCode.NotFound);
        Assert.Equal(HttpStatusCode.NotFound, (await server.Http.DeleteAsync("/modules/ACME-MIB")).StatusCode);
    }

    [Fact]
    public async Task A_form_brings_several_files_that_complete_each_other()
    {
        await using var server = await StartAsync();
        using var form = new MultipartFormDataContent
        {
            { new StringContent(Acme), "file", "acme.mib" },
            { new StringContent(SampleMib.Module("RACK-MIB", "rack", 98, "rack OBJECT IDENTIFIER ::= { rackMIB 1 }")), "file", "rack.mib" },
        };

        var report = await UploadAsync(server, form);

        Assert.Equal((2, false), (report.ModulesAdded, report.HasErrors));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("a-token-for-the-upload-test")]
    public async Task Without_the_right_token_nothing_is_written(string? sent)
    {
        await using var server = await StartAsync(sent);

        await (await server.Http.PostAsync("/modules", new StringContent(Acme))).ReadProblemAsync(HttpStatusCode.Unauthorized);
        await (await server.Http.DeleteAsync("/modules/IF-MIB")).ReadProblemAsync(HttpStatusCode.Unauthorized);
        Assert.Null(server.Store.Catalog.FindSummary("ACME-MIB"));
    }

    [Fact]
    public async Task A_server_with_no_token_takes_no_writes()
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains("AdminToken", (await (await server.Http.PostAsync("/modules", new StringContent(Acme))).ReadProblemAsync(HttpStatusCode.Forbidden)).Detail);
    }

    [Fact]
    public async Task What_cannot_be_done_is_refused_with_the_reason()
    {
        await using var server = await StartAsync();

        Assert.Contains("no-module", (await (await server.Http.PostAsync("/modules", new StringContent("Hello."))).ReadProblemAsync(HttpStatusCode.UnprocessableEntity)).Detail);
        await (await server.Http.PostAsync("/modules", new StringContent(""))).ReadProblemAsync(HttpStatusCode.BadRequest);
        Assert.Contains("starter", (await (await server.Http.DeleteAsync("/modules/IF-MIB")).ReadProblemAsync(HttpStatusCode.Conflict)).Detail);
    }
}
