using System.Text;
using MibLookup.Client.Tests.Support;

namespace MibLookup.Client.Tests;

public sealed class GetTests(RealServer server) : ClientTest
{
    private string Into => Folder.PathTo("deep/mibs");

    private IEnumerable<string?> Written => Directory.GetFileSystemEntries(Into).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    [Fact]
    public async Task Net_snmp_loads_what_get_wrote_without_a_warning()
    {
        Assert.Equal(new ToolResult(0, "", ""), await RunAsync(server.Url, ["get", "if-mib", "--into", Into]));

        Assert.Equal(["IANAifType-MIB", "IF-MIB", "SNMPv2-CONF", "SNMPv2-MIB", "SNMPv2-SMI", "SNMPv2-TC"], Written);
        Assert.Equal(new ToolResult(0, "IF-MIB::ifOperStatus.7\n", ""), await NetSnmpTranslateAsync(OperStatus7));
    }

    [Fact]
    public async Task A_repaired_module_comes_with_the_import_that_it_forgot_and_without_one_that_nobody_has()
    {
        var faulty = SampleMib.Module("FAULTY-MIB", "faulty", 9050, SampleMib.Object("fan_peer", "faultyMIB 1", "IANAifType"), imports: "unused FROM GONE-MIB");
        using var client = Client(server.Url);
        await client.UploadAsync(new MemoryStream(Encoding.UTF8.GetBytes(faulty)));

        Assert.Equal(1, (await RunAsync(server.Url, ["get", "FAULTY-MIB", "--into", Into])).ExitCode);
        Assert.Equal(new ToolResult(0, "", ""), await RunAsync(server.Url, ["get", "FAULTY-MIB", "--repair", "--into", Into]));

        Assert.Equal(["FAULTY-MIB", "IANAifType-MIB", "SNMPv2-SMI", "SNMPv2-TC"], Written);
        Assert.Equal(new ToolResult(0, "FAULTY-MIB::fan-peer.0\n", ""), await NetSnmpTranslateAsync("1.3.6.1.4.1.9050.1.0"));
    }

    [Theory]
    [InlineData("OBEDIENT-MIB", 9051, "UDP-MIB", true)]
    [InlineData("HOPEFUL-MIB", 9052, "GONE-MIB", false)]
    public async Task Repair_also_gets_a_module_that_only_a_compliance_names_if_it_can_be_had(string name, uint arc, string named, bool isHeld)
    {
        var compliance = $$"""ownCompliance MODULE-COMPLIANCE STATUS current DESCRIPTION "All." MODULE {{named}} MANDATORY-GROUPS { udpBaseGroup } ::= { ownMIB 1 }""";
        using var client = Client(server.Url);
        await client.UploadAsync(new MemoryStream(Encoding.UTF8.GetBytes(SampleMib.Module(name, "own", arc, compliance, imports: "MODULE-COMPLIANCE FROM SNMPv2-CONF"))));

        var run = await RunAsync(server.Url, ["get", name, "--repair", "--into", Into]);

        Assert.Equal((0, isHeld, !isHeld), (run.ExitCode, Written.Contains(named), run.Error.Contains(named, StringComparison.Ordinal)));
        if (isHeld)
        {
            Assert.Equal(new ToolResult(0, $"{name}::ownMIB\n", ""), await NetSnmpTranslateAsync($"1.3.6.1.4.1.{arc}"));
        }
    }

    [Fact]
    public async Task Libsmi_with_an_empty_path_gets_a_module_and_its_imports_through_its_cache_line()
    {
        Directory.CreateDirectory(Into);

        // libsmi cuts a line of its settings at 200 characters, which the path of a checkout can pass.
        var tool = Folder.Write("miblookup", $"exec '{Dotnet}' '{ToolAssembly}' \"$@\"\n");
        var settings = Folder.Write("smirc", $"path {Into}\ncache {Into} sh {tool} get --ascii --into {Into}\n");

        var run = await Tool.RunAsync("smidump", ["-c", settings, "-f", "identifiers", "ACME-MIB"], new(Variables(server.Url)) { ["SMIPATH"] = Into });

        Assert.True(run.Output.Length > 0, run.Error);
        Assert.Matches($@"acmeHeat +scalar +{RealServer.AcmeHeat}\n", run.Output);
        Assert.Contains("ACME-SMI", Written);
    }

    [Fact]
    public async Task A_walk_gets_just_the_modules_of_its_device()
    {
        var run = await RunAsync(server.Url, ["get", "--for-walk", "-", "--into", Into], $".{RealServer.AcmeHeat}.0 = INTEGER: 1\n.1.3.6.1.4.1.77777.1.0 = INTEGER: 1\n");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("1.3.6.1.4.1.77777", run.Error);
        Assert.Equal(["ACME-MIB", "ACME-SMI", "SNMPv2-SMI", "SNMPv2-TC"], Written);
    }

    [Theory]
    [InlineData("datadog", "ACME-MIB.json")]
    [InlineData("logstash", "ACME-MIB.yaml")]
    public async Task An_export_is_one_file_with_no_imports(string tool, string file)
    {
        Assert.Equal(new ToolResult(0, "", ""), await RunAsync(server.Url, ["get", "ACME-MIB", "--for", tool, "--into", Into]));

        Assert.Equal([file], Written);
        Assert.Contains(RealServer.AcmeHeat, File.ReadAllText(Path.Combine(Into, file)));
    }

    [Fact]
    public async Task One_unknown_module_leaves_nothing_written()
    {
        var run = await RunAsync(server.Url, ["get", "ACME-MIB", "NO-SUCH-MIB", "--into", Into]);

        Assert.Equal(1, run.ExitCode);
        Assert.False(Path.Exists(Into));
    }

    [Theory]
    [InlineData("../escaped")]
    [InlineData(".profile")]
    [InlineData("NUL")]
    public async Task An_import_with_a_hostile_name_is_never_written(string name)
    {
        await using var hostile = await StandIn.BeforeAsync(server, body => body.Replace("\"ACME-SMI\"", $"\"{name}\""));

        Assert.Equal(1, (await RunAsync(hostile.Url, ["get", "ACME-MIB", "--into", Into])).ExitCode);
        Assert.False(Path.Exists(Folder.PathTo("deep")));

        Assert.Equal(0, (await RunAsync(hostile.Url, ["get", "ACME-MIB", "--into", Into, "--allow-missing"])).ExitCode);
        Assert.Equal(["ACME-MIB", "SNMPv2-SMI", "SNMPv2-TC"], Written);
        Assert.Equal([Into], Directory.GetFileSystemEntries(Folder.PathTo("deep")));
    }

    [Fact]
    public async Task A_module_that_comes_under_another_name_is_refused()
    {
        await using var hostile = await StandIn.BeforeAsync(server, body => body.Replace("\"ACME-MIB\"", "\"../../../escaped\""));

        Assert.Equal(3, (await RunAsync(hostile.Url, ["get", "ACME-MIB", "--into", Into])).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Path));
    }

    [Fact]
    public async Task A_file_that_is_no_module_is_not_overwritten()
    {
        var mine = Folder.Write("deep/mibs/ACME-SMI", "my notes");

        Assert.Equal(1, (await RunAsync(server.Url, ["get", "ACME-MIB", "--into", Into])).ExitCode);
        Assert.Equal(["ACME-SMI"], Written);
        Assert.Equal("my notes", File.ReadAllText(mine));
    }

    private Task<ToolResult> NetSnmpTranslateAsync(string oid)
    {
        var state = Directory.CreateDirectory(Folder.PathTo("state/cert_indexes")).Parent!.FullName;
        return Tool.RunAsync("snmptranslate", ["-M", Into, "-m", "ALL", oid], new() { ["SNMPCONFPATH"] = state, ["SNMP_PERSISTENT_DIR"] = state });
    }
}
