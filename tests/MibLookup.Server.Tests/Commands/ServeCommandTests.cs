using System.Net;
using System.Net.Sockets;

namespace MibLookup.Server.Tests.Commands;

public sealed class ServeCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task With_no_command_it_serves_says_where_logs_no_requests_and_stops_on_SIGTERM()
    {
        folder.Write("appsettings.json", "not JSON, and none of the server's business");
        using var server = ServerProcess.Start(folder, ["--urls", "http://127.0.0.1:0"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = await server.WaitForUrlAsync() };

        Assert.Contains("ifOperStatus", await http.GetStringAsync("/lookup?object=1.3.6.1.2.1.2.2.1.8.7"));
        var result = await server.TerminateAsync();

        Assert.Equal((0, ""), (result.ExitCode, result.Error));
        Assert.Collection(
            result.Output.TrimEnd().Split('\n'),
            line => Assert.Contains("listening on", line),
            line => Assert.EndsWith(folder.PathTo("data"), line));
    }

    [Fact]
    public async Task A_port_in_use_is_one_clear_line()
    {
        using var occupant = new TcpListener(IPAddress.Loopback, 0);
        occupant.Start();
        var url = $"http://{occupant.LocalEndpoint}";

        var result = await ServerProcess.RunAsync(folder, ["serve", "--urls", url, "--mibs", folder.Write("EMPTY-MIB", "")]);

        Assert.Contains($"{url}: the port is in use", OnlyLine(result, exitCode: 1));
    }

    [Fact]
    public async Task A_data_folder_that_cannot_be_written_is_one_clear_line()
    {
        // Below a file, because permissions do not stop root.
        var data = Path.Combine(folder.Write("file", ""), "data");

        var result = await ServerProcess.RunAsync(folder, ["--urls", "http://127.0.0.1:0", "--data", data]);

        Assert.Contains(data, OnlyLine(result, exitCode: 1));
    }

    [Fact]
    public async Task A_misspelt_setting_in_the_file_stops_the_start_and_is_named()
    {
        folder.Write("settings.json", """{ "Urls": "http://127.0.0.1:0", "AdminTokn": "x" }""");

        var result = await ServerProcess.RunAsync(folder, ["--config", "settings.json"]);

        Assert.Contains("settings.json: AdminTokn", OnlyLine(result, exitCode: 2));
        Assert.False(Directory.Exists(folder.PathTo("data")));
    }

    [Fact]
    public async Task An_invalid_variable_stops_the_start_and_is_named()
    {
        var result = await ServerProcess.RunAsync(folder, ["--urls", "http://127.0.0.1:0"], new() { ["MIBLOOKUP_FEDERATION__REMOTE"] = "always" });

        Assert.Contains("MIBLOOKUP_FEDERATION__REMOTE", OnlyLine(result, exitCode: 2));
    }

    [Fact]
    public async Task A_mibs_path_that_does_not_exist_stops_the_start()
    {
        var result = await ServerProcess.RunAsync(folder, ["--urls", "http://127.0.0.1:0", "--mibs", "nowhere"]);

        Assert.Contains(folder.PathTo("nowhere"), OnlyLine(result, exitCode: 2));
    }

    private static string OnlyLine(ToolResult result, int exitCode)
    {
        Assert.Equal((exitCode, ""), (result.ExitCode, result.Output));
        return Assert.Single(result.Error.TrimEnd().Split('\n'));
    }
}
