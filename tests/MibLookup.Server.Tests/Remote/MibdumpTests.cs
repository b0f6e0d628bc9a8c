using System.Text.Json.Nodes;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Remote;

public sealed class MibdumpTests
{
    [Fact]
    public async Task Mibdump_compiles_a_module_whose_imports_only_this_server_has()
    {
        using var folder = new TempFolder();
        await using var server = await RunningServer.StartAsync();
        Scene.Import(server, Scene.Acme("Größe"));
        var local = Directory.CreateDirectory(folder.PathTo("local")).FullName;
        await File.WriteAllTextAsync(Path.Combine(local, "WIDGET-MIB"), Daemon.Widget);

        var result = await RunAsync(server, folder, $"--mib-source=file://{local}", "WIDGET-MIB");

        Assert.True(result.ExitCode == 0, result.Error);
        var compiled = JsonNode.Parse(await File.ReadAllTextAsync(folder.PathTo("out/WIDGET-MIB.json")))!;
        Assert.Equal("1.3.6.1.4.1.9001.5.1", (string?)compiled["widgetValue"]!["oid"]);
        Assert.Equal(1, server.Store.Usage.DownloadsOf("ACME-MIB"));
    }

    [Fact]
    public async Task A_module_that_mibdump_cannot_find_costs_the_upstream_two_requests()
    {
        using var folder = new TempFolder();
        await using var collection = await FakeSource.StartAsync();
        await using var daemon = await Daemon.StartAsync(collection.Template());

        var result = await RunAsync(daemon, folder, "NO-SUCH-MIB");

        Assert.Matches("Missing source MIBs: *NO-SUCH-MIB", result.Error);
        Assert.Equal(["/mibs/NO-SUCH-MIB", "/mibs/NO-SUCH"], collection.Requests);
    }

    // Without both options, pysmi would turn to public hosts.
    private static Task<ToolResult> RunAsync(RunningServer server, TempFolder folder, params string[] arguments) => Tool.RunAsync(
        "mibdump",
        [
            $"--mib-source={server.Url}asn1/@mib@", $"--mib-borrower={server.Url}asn1/@mib@",
            "--destination-format=json", $"--destination-directory={folder.PathTo("out")}", .. arguments,
        ],
        new() { ["no_proxy"] = "*", ["HOME"] = folder.Path });
}
