using System.Diagnostics;
using System.Text.Json.Nodes;
using MibLookup.Client.Tests.Support;

namespace MibLookup.Client.Tests;

public sealed class CommandTests(RealServer server) : ClientTest
{
    [Fact]
    public async Task Translate_keeps_its_output_in_line_with_its_input()
    {
        var run = await RunAsync(server.Url, ["translate"], $".{OperStatus7}\r\nifDescrr\n\nIF-MIB::ifDescr.7\n1.3.6.1.4.1.77777.1");

        Assert.Equal((1, "IF-MIB::ifOperStatus.7\n\n\n1.3.6.1.2.1.2.2.1.2.7\nSNMPv2-SMI::enterprises.77777.1\n"), (run.ExitCode, run.Output));
        Assert.Contains("Did you mean ifDescr", run.Error);
        Assert.Contains("Partial match", run.Error);
    }

    [Theory]
    [InlineData(0, "ifIndex = 7", "lookup", OperStatus7)]
    [InlineData(0, "└─ 1 ACME-MIB::acmeHeat  scalar", "tree", "acmeSmiMIB")]
    [InlineData(0, "ACME-MIB::acmeFire  notification", "search", "acme", "fire")]
    [InlineData(0, "ifOperStatus", "translate", "--timeout=60", OperStatus7)]
    [InlineData(1, "Partial", "lookup", "1.3.6.1.4.1.77777.1")]
    [InlineData(2, "empty arc", "translate", "1..3")]
    [InlineData(2, "--ofline", "translate", "--ofline", "ifDescr")]
    [InlineData(2, "http://", "lookup", "ifDescr", "--server", "localhost:8161")]
    [InlineData(2, "no file", "annotate", "no-such-file")]
    [InlineData(3, "not in the cache", "--offline", "translate", "ifDescr")]
    public async Task A_command_ends_with_its_status_and_says_why(int status, string expected, params string[] arguments)
    {
        var run = await RunAsync(server.Url, arguments);

        Assert.Contains(expected, run.Output + run.Error);
        Assert.Equal(status, run.ExitCode);
    }

    [Fact]
    public async Task Json_says_whether_it_is_from_the_cache()
    {
        Assert.Equal(0, (await RunAsync(server.Url, ["cache", "add", "ACME-MIB"])).ExitCode);

        var answer = JsonNode.Parse((await RunAsync(server.Url, ["lookup", "acmeHeat", "--json", "--offline"])).Output)!;

        Assert.Equal((true, RealServer.AcmeHeat), ((bool)answer["fromCache"]!, (string?)answer["matches"]![0]!["oid"]));
    }

    [Fact]
    public async Task Annotate_answers_each_line_before_the_next_arrives_and_ends_with_its_reader()
    {
        var start = new ProcessStartInfo(Dotnet, [ToolAssembly, "annotate", "--server", server.Url.ToString(), "--cache", CacheFolder]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        using var tool = Process.Start(start)!;
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var killOnTimeout = patience.Token.Register(tool.Kill);

        await tool.StandardInput.WriteLineAsync($".{OperStatus7} = INTEGER: 1");
        Assert.Equal("IF-MIB::ifOperStatus.7 = INTEGER: up(1)", await tool.StandardOutput.ReadLineAsync());
        await tool.StandardInput.WriteLineAsync($".{RealServer.AcmeHeat}.0 = INTEGER: 2");
        Assert.Equal("ACME-MIB::acmeHeat.0 = INTEGER: hot(2)", await tool.StandardOutput.ReadLineAsync());
        tool.StandardOutput.Close();
        await tool.StandardInput.WriteLineAsync("one more");

        await tool.WaitForExitAsync();
        Assert.Equal(0, tool.ExitCode);
    }

    [Fact]
    public async Task A_folder_is_uploaded_as_a_whole_and_only_with_the_token()
    {
        Folder.Write("mibs/a.mib", SampleMib.Module("FIRST-MIB", "first", 9201, SampleMib.Object("firstThing", "secondMIB 1"), "secondMIB FROM SECOND-MIB"));
        Folder.Write("mibs/more/b.mib", SampleMib.Module("SECOND-MIB", "second", 9202));

        var refused = await RunAsync(server.Url, ["upload", Folder.PathTo("mibs")]);
        var run = await RunAsync(server.Url, ["upload", Folder.PathTo("mibs"), "--token-file", Folder.Write("token", RealServer.Token + "\n")]);

        Assert.Equal((2, 0), (refused.ExitCode, run.ExitCode));
        Assert.Equal(["FIRST-MIB", "SECOND-MIB"], run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order());
    }

    [Fact]
    public async Task A_servers_control_characters_are_not_printed()
    {
        await using var hostile = await StandIn.BeforeAsync(server, body => body.Replace("acmeHeat", @"acme\u001b]0;title\u0007\u009b2JHeat"));

        var runs = new[] { await RunAsync(hostile.Url, ["lookup", RealServer.AcmeHeat]), await RunAsync(hostile.Url, ["lookup", "acmeHeatt"]) };

        Assert.All(runs, run => Assert.Contains("acme ]0;title  2JHeat", run.Output + run.Error));
    }
}
