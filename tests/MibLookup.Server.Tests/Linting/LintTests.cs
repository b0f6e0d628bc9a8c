using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Linting;

public class LintTests
{
    private static readonly string Rack = SampleMib.Module("RACK-MIB", "rack", 98, "rack_1 OBJECT IDENTIFIER ::= { rackMIB 1 }");
    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99, "fan OBJECT IDENTIFIER ::= { rack_1 1 };", "rack_1 FROM RACK-MIB");

    [Fact]
    public async Task The_command_shows_the_place_the_line_and_a_hint_and_stores_nothing()
    {
        using var folder = new TempFolder();
        folder.Write("acme.mib", "Some prose first.\n" + Acme);
        folder.Write("lib/rack.mib", Rack);

        var result = await ServerProcess.RunAsync(folder, ["lint", "acme.mib", "--imports", "lib"]);

        var lines = result.Output.TrimEnd().Split('\n');
        Assert.Equal((0, 4), (result.ExitCode, lines.Length));
        Assert.StartsWith("acme.mib:8:39: warning extra-punctuation: ", lines[0]);
        Assert.Equal(lines[1].IndexOf(';'), lines[2].IndexOf('^'));
        Assert.StartsWith("    hint: ", lines[3]);
        Assert.False(Directory.Exists(folder.PathTo("data")));
    }

    [Fact]
    public async Task The_command_gives_json_and_status_1_for_an_error()
    {
        using var folder = new TempFolder();
        folder.Write("acme.mib", Acme);

        var result = await ServerProcess.RunAsync(folder, ["lint", "acme.mib", "--format", "json"]);

        Assert.Equal(1, result.ExitCode);
        Assert.Equal(["missing-module", "extra-punctuation"], JsonSerializer.Deserialize(result.Output, WireJson.Default.LintReport)!.Diagnostics.Select(found => found.Code));
    }

    [Fact]
    public async Task The_route_takes_imports_from_the_store_and_adds_nothing_to_it()
    {
        using var folder = new TempFolder();
        await using var server = await RunningServer.StartAsync(folder.Write("rack.mib", Rack));

        using var response = await server.Http.PostAsync("/lint", new FormUrlEncodedContent([new("text", Acme)]));

        var report = (await response.Content.ReadFromJsonAsync(WireJson.Default.LintReport))!;
        Assert.Equal((1, 0, 1), (report.Modules, report.Errors, report.Warnings));
        Assert.Null(server.Store.Catalog.FindSummary("ACME-MIB"));
    }

    [Fact]
    public async Task A_body_over_the_limit_is_refused_by_the_name_of_the_limit()
    {
        await using var server = await RunningServer.StartAsync(settings => settings with { Limits = new() { RequestBytes = 100 } });

        using var response = await server.Http.PostAsync("/lint", new StringContent(Acme));

        Assert.Contains("Limits.RequestBytes", (await response.ReadProblemAsync(HttpStatusCode.RequestEntityTooLarge)).Detail);
    }

    [Fact]
    public async Task An_import_ends_with_what_was_repaired_and_what_is_missing_and_remove_undoes_it()
    {
        using var folder = new TempFolder();
        folder.Write("acme.mib", Acme);

        var import = await ServerProcess.RunAsync(folder, ["import", "acme.mib"]);
        var (removal, second) = (await ServerProcess.RunAsync(folder, ["remove", "ACME-MIB"]), await ServerProcess.RunAsync(folder, ["remove", "ACME-MIB"]));

        Assert.Contains("extra-punctuation (1)", import.Output);
        Assert.Contains("RACK-MIB (blocks 1 item)", import.Output);
        Assert.Equal((1, 0, 1), (import.ExitCode, removal.ExitCode, second.ExitCode));
    }
}
