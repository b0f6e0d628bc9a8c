using System.Text;
using System.Text.Json.Nodes;
using MibLookup.Client.Tests.Support;

namespace MibLookup.Client.Tests;

public sealed class DiffTests(RealServer server) : ClientTest
{
    [Fact]
    public async Task Diff_prints_breaking_changes_first_and_takes_editions_in_either_order()
    {
        var older = await UploadAsync("202301010000Z", SampleMib.Object("pumpState", "pumpMIB 2", "INTEGER { on(1), off(2) }"));
        var newer = await UploadAsync("202401010000Z", SampleMib.Object("pumpFlow", "pumpMIB 1") + SampleMib.Object("pumpState", "pumpMIB 2", "INTEGER { on(1) }"));

        var run = await RunAsync(server.Url, ["diff", "PUMP-MIB"]);
        var back = await RunAsync(server.Url, ["diff", "PUMP-MIB", "--from", newer, "--to", older, "--json"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            $"""
            PUMP-MIB from {older} (2023-01-01) to {newer} (2024-01-01): 2 changes, 1 breaking

            Can break a manager:
              changed pumpState  1.3.6.1.4.1.9301.2
                      values: off(2) -> (none)
                        Managers may still use off(2) (RFC 2578, section 10.2).

            Compatible:
              added   pumpFlow  1.3.6.1.4.1.9301.1

            """,
            run.Output,
            ignoreLineEndingDifferences: true);
        Assert.Equal(["removed pumpFlow", "changed pumpState"], JsonNode.Parse(back.Output)!["changes"]!.AsArray().Select(change => $"{change!["change"]} {change["name"]}"));
    }

    [Fact]
    public async Task Diff_says_so_when_there_is_only_one_edition()
    {
        var run = await RunAsync(server.Url, ["diff", "ACME-SMI"]);

        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains("only one edition of ACME-SMI", run.Error);
    }

    /// <returns>The start of the edition's digest.</returns>
    private async Task<string> UploadAsync(string lastUpdated, string body)
    {
        using var client = Client(server.Url);
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(SampleMib.Module("PUMP-MIB", "pump", 9301, body, lastUpdated: lastUpdated)));
        return Assert.Single((await client.UploadAsync(file)).Modules).Digest[..12];
    }
}
