using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Federation;

public sealed class ThreeProcessTests : IDisposable
{
    private const int A = 0;
    private const int B = 1;
    private const int C = 2;

    private readonly TempFolder folder = new();
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<ServerProcess> processes = [];

    // Bound but never listening, which keeps the ports from other tests while a process is down. Linux lets a listener share such a port.
    private readonly Socket[] ports = [ReservePort(), ReservePort(), ReservePort()];

    [Fact]
    public async Task A_chain_of_real_servers_spreads_modules_heals_after_a_crash_and_outlives_their_source()
    {
        var started = await Task.WhenAll(StartAsync(A, B), StartAsync(B, A, C), StartAsync(C, B));

        await UploadAsync(A, SampleMib.Module("FAN-MIB", "fan", 98, SampleMib.Object("fanSpeed", "fanMIB 1")));
        await Eventually.HoldsAsync(async () => await NameAtAsync(C, "1.3.6.1.4.1.98.1.0") == "fanSpeed", "C answers for A's module");

        started[B].Kill();
        await UploadAsync(A, SampleMib.Module("PUMP-MIB", "pump", 99, SampleMib.Object("pumpFlow", "pumpMIB 1")));
        Assert.Equal("enterprises", await NameAtAsync(C, "1.3.6.1.4.1.99.1.0"));
        await StartAsync(B, A, C);
        await Eventually.HoldsAsync(async () => await NameAtAsync(C, "1.3.6.1.4.1.99.1.0") == "pumpFlow", "C catches up");

        started[A].Kill();
        Assert.Equal("fanSpeed", await NameAtAsync(C, "1.3.6.1.4.1.98.1.0"));
        Assert.Equal("pumpFlow", await NameAtAsync(C, "1.3.6.1.4.1.99.1.0"));
    }

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        Array.ForEach(ports, port => port.Dispose());
        http.Dispose();
        folder.Dispose();
    }

    private static Socket ReservePort()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket;
    }

    private string Url(int server) => $"http://{ports[server].LocalEndPoint}";

    private async Task<ServerProcess> StartAsync(int server, params int[] friends)
    {
        Dictionary<string, string> settings = new() { ["MIBLOOKUP_PUBLICURL"] = Url(server), ["MIBLOOKUP_ADMINTOKEN"] = PeeredServers.Token };
        foreach (var (index, friend) in friends.Index())
        {
            settings[$"MIBLOOKUP_FEDERATION__FRIENDS__{index}__URL"] = Url(friend);
            settings[$"MIBLOOKUP_FEDERATION__FRIENDS__{index}__SECRET"] = PeeredServers.Secret(server, friend);
        }

        var process = ServerProcess.Start(folder, ["--urls", Url(server), "--data", $"data-{server}"], settings);
        processes.Add(process);
        await process.WaitForUrlAsync();
        return process;
    }

    private async Task UploadAsync(int server, string module)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{Url(server)}/modules") { Content = new StringContent(module) };
        request.Headers.Authorization = new("Bearer", PeeredServers.Token);
        using var response = await http.SendAsync(request);
        response.EnsureSuccessStatusCode();
    }

    private async Task<string> NameAtAsync(int server, string oid) =>
        (await http.GetFromJsonAsync($"{Url(server)}/oid/{oid}", WireJson.Default.LookupAnswer))!.Matches[0].Name;
}
