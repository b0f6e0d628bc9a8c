using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Translation;

public sealed class RealAgentTests
{
    private static readonly string[] StandardSubtrees = [".1.3.6.1.2.1", ".1.3.6.1.6"];

    [Fact]
    public async Task A_walk_of_snmpd_has_every_standard_OID_named()
    {
        var server = await StandardServer.GetAsync();
        var walk = await WalkAsync();

        var report = await server.ReportOnAsync(walk);

        var lines = report.Text.Split('\n');
        Assert.True(lines.Length > 300, report.Text);
        Assert.DoesNotContain(lines, line => line.StartsWith(".1.", StringComparison.Ordinal));
        Assert.All(report.Unknown, subtree => Assert.NotNull(subtree.Enterprise));
        Assert.Contains(report.Unknown, subtree => subtree.Enterprise == 8072);
        Assert.Superset(new HashSet<string> { "SNMPv2-MIB", "IF-MIB", "HOST-RESOURCES-MIB", "SNMP-VIEW-BASED-ACM-MIB" }, report.Modules.Select(module => module.Name).ToHashSet());
        Assert.Contains("SNMPv2-MIB::sysLocation.0 = STRING: \"The test bench\"", lines);
        Assert.Contains("IF-MIB::ifType.1 = INTEGER: softwareLoopback(24)", lines);
        Assert.Equal(report.Text, await server.TranslateTextAsync(report.Text));
    }

    private static async Task<string> WalkAsync()
    {
        using var folder = new TempFolder();
        var (configuration, address) = (Path.Combine(folder.Path, "agent.conf"), $"udp:127.0.0.1:{FreePort()}");
        await File.WriteAllTextAsync(configuration, "rocommunity public 127.0.0.1\nsyslocation The test bench\n");
        Dictionary<string, string> environment = new() { ["MIBS"] = "", ["SNMP_PERSISTENT_DIR"] = folder.Path, ["SNMPCONFPATH"] = folder.Path };

        // SMUX would listen on a port of its own, and the list of installed packages is slow to make.
        var start = new ProcessStartInfo(
            Tool.Find("snmpd"), ["-f", "-C", "-c", configuration, "-Lf", Path.Combine(folder.Path, "log"), "-I", "-smux,hrSWInstalledTable", address]);
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        using var agent = Process.Start(start)!;
        try
        {
            // The retries also cover the time that the agent takes to start.
            var walk = "";
            foreach (var subtree in StandardSubtrees)
            {
                var result = await Tool.RunAsync("snmpbulkwalk", ["-v2c", "-c", "public", "-On", "-Cc", "-t", "1", "-r", "60", address, subtree], environment);
                Assert.True(result.ExitCode == 0, result.Error);
                walk += result.Output;
            }

            return walk;
        }
        finally
        {
            agent.Kill();
            await agent.WaitForExitAsync();
        }
    }

    private static int FreePort()
    {
        using var socket = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.Client.LocalEndPoint!).Port;
    }
}
