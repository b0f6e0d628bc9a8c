using MibLookup.Server.Commands;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Server.Tests.Commands;

public sealed class HealthCommandTests
{
    [Theory]
    [InlineData("http://*:8161", "127.0.0.1:8161")]
    [InlineData("http://localhost:8161", "127.0.0.1:8161")]
    [InlineData("http://0.0.0.0", "127.0.0.1:80")]
    [InlineData("https://[::]", "[::1]:443")]
    [InlineData("http://192.0.2.7:8161", "192.0.2.7:8161")]
    public void A_server_on_every_interface_is_probed_on_loopback(string url, string expected) =>
        Assert.Equal(expected, HealthCommand.EndPointOf(BindingAddress.Parse(url)).ToString());

    [Fact]
    public async Task The_probe_passes_while_the_server_runs_and_then_fails()
    {
        using var folder = new TempFolder();
        Dictionary<string, string> settings = new() { ["MIBLOOKUP_URLS"] = $"http://unix:{folder.PathTo("socket")}" };
        using var server = ServerProcess.Start(folder, [], settings);
        await server.WaitForUrlAsync();

        var running = await ServerProcess.RunAsync(folder, ["health"], settings);
        server.Kill();
        var stopped = await ServerProcess.RunAsync(folder, ["health", "--ready"], settings);

        Assert.Equal((0, ""), (running.ExitCode, running.Error));
        Assert.Equal(1, stopped.ExitCode);
        Assert.StartsWith("miblookup-server: No server answers at http://unix:", stopped.Error);
    }
}
