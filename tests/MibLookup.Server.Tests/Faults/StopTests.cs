using System.Net;
using System.Net.Sockets;
using System.Text;
using MibLookup.Benchmarks.Faults;
using MibLookup.Server.Tests.Support;
using MibLookup.Store;
using MibLookup.Store.Sqlite;

namespace MibLookup.Server.Tests.Faults;

public sealed class StopTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task SIGTERM_lets_an_upload_in_progress_finish_and_exits_with_0_on_a_server_with_friends()
    {
        var module = new NumberedModule(4);
        await using var friend = await ScriptedFriend.StartAsync();
        using var server = await ServerUnderTest.StartAsync(folder, ServerUnderTest.Befriending(friend.Url));

        // A first upload loads the code, so that even a busy machine does the second well within the drain.
        (await server.UploadAsync(new NumberedModule(8))).EnsureSuccessStatusCode();
        var address = IPEndPoint.Parse(server.Http.BaseAddress!.Authority);
        using var client = new TcpClient();
        await client.ConnectAsync(address);
        using var answer = new StreamReader(client.GetStream());

        // The server asks for the body only once its handler has begun.
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST /modules HTTP/1.1\r\nHost: {address}\r\nAuthorization: Bearer {ServerUnderTest.Token}\r\nExpect: 100-continue\r\nContent-Length: {module.Text.Length}\r\n\r\n"));
        Assert.Equal("HTTP/1.1 100 Continue", await answer.ReadLineAsync());

        // What comes now keeps Kestrel from dropping the client as too slow.
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(module.Text[..^1]));
        var stopping = server.Process.TerminateAsync();
        await Eventually.HoldsAsync(() => IsClosedAsync(address), "the server stops listening");
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(module.Text[^1..]));

        Assert.Contains("HTTP/1.1 200 OK", await answer.ReadToEndAsync());
        Assert.Equal((0, ""), ((await stopping).ExitCode, (await stopping).Error));
        StoreAudit.Check(folder.PathTo("data"), new Promises { Stored = { module } });
    }

    [Fact]
    public async Task SIGTERM_ends_a_start_up_import_with_0_and_the_next_start_does_it()
    {
        var modules = NumberedModule.Range(0, 8);
        var files = NumberedModule.WriteAll(folder, modules);
        MibStore.Open(folder.PathTo("data")).Dispose();

        // Behind another process's change, the import lasts for as long as the test needs.
        using (new DataFolder(folder.PathTo("data")).LockForChange(CancellationToken.None))
        {
            using var server = await ServerUnderTest.StartAsync(folder, new() { ["MIBLOOKUP_MIBS__0"] = files });
            Assert.Equal(HttpStatusCode.ServiceUnavailable, (await server.Http.GetAsync("/readyz")).StatusCode);
            var result = await server.Process.TerminateAsync();
            Assert.Equal((0, "", false), (result.ExitCode, result.Error, result.Output.Contains("error:", StringComparison.Ordinal)));
        }

        await using var next = await RunningServer.StartAsync(settings => settings with { Data = folder.PathTo("data"), Mibs = [files] });
        Assert.All(modules, module => Assert.NotNull(next.Store.Catalog.FindSummary(module.Name)));
    }

    private static async Task<bool> IsClosedAsync(IPEndPoint address)
    {
        try
        {
            using var probe = new TcpClient();
            await probe.ConnectAsync(address);
            return false;
        }
        catch (SocketException)
        {
            return true;
        }
    }
}
