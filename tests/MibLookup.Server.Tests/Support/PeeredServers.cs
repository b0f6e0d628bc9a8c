using System.Net;
using System.Net.Sockets;
using MibLookup.Model;
using MibLookup.Server.Settings;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Support;

/// <summary>Servers in this process that know each other's loopback addresses before they start. They go by number, from 0.</summary>
internal sealed class PeeredServers(int count) : IAsyncDisposable
{
    public const string Token = "a-token-for-peered-servers";

    // Bound but not listening: the port is ours, and refuses connections until its server takes the socket over.
    private readonly (Socket Socket, string Url)[] ports = [.. Enumerable.Range(0, count).Select(_ => ReservePort())];
    private readonly RunningServer?[] servers = new RunningServer?[count];

    public RunningServer this[int server] => servers[server] ?? throw new InvalidOperationException($"Server {server} is not running.");

    /// <summary>Starts servers of which each is a friend of the one before and the one after.</summary>
    /// <param name="adjust">Changes the settings of the server with that number.</param>
    public static async Task<PeeredServers> StartChainAsync(int count, Func<int, ServerSettings, ServerSettings>? adjust = null)
    {
        var chain = new PeeredServers(count);
        for (var server = 0; server < count; server++)
        {
            int[] neighbours = [server - 1, server + 1];
            await chain.StartAsync(server, [.. neighbours.Where(other => other >= 0 && other < count)], settings => adjust?.Invoke(server, settings) ?? settings);
        }

        return chain;
    }

    public static string Secret(int one, int other) => $"the secret of {Math.Min(one, other)} and {Math.Max(one, other)}";

    /// <summary>The server's <c>PublicUrl</c>.</summary>
    public string Url(int server) => ports[server].Url;

    /// <summary>Starts one server. Each can start once.</summary>
    public async Task<RunningServer> StartAsync(
        int server, int[] friends, Func<ServerSettings, ServerSettings>? adjustSettings = null, Action<IServiceCollection>? adjustServices = null)
    {
        ServerSettings Peered(ServerSettings settings) => settings with
        {
            Urls = [Url(server)],
            PublicUrl = Url(server),
            AdminToken = Token,
            Federation = new() { Friends = [.. friends.Select(friend => new FriendSettings(Url(friend), Secret(server, friend)))] },
        };

        return servers[server] = await RunningServer.StartAsync(settings => adjustSettings?.Invoke(Peered(settings)) ?? Peered(settings), services =>
        {
            services.Configure<SocketTransportOptions>(options => options.CreateBoundListenSocket = _ => ports[server].Socket);
            adjustServices?.Invoke(services);
        });
    }

    public async Task StopAsync(int server)
    {
        if (Interlocked.Exchange(ref servers[server], null) is { } running)
        {
            await running.DisposeAsync();
        }
    }

    public Task UploadAsync(int server, string modules) => WriteAsync(server, HttpMethod.Post, "/modules", new StringContent(modules));

    public Task RemoveAsync(int server, string module) => WriteAsync(server, HttpMethod.Delete, $"/modules/{module}", body: null);

    public async Task<IReadOnlyList<ModuleHolder>> SourcesAsync(int server, string module) =>
        (await this[server].GetJsonAsync<DirectoryPage>($"/directory?module={module}")).Entries;

    public Task WaitUntilKnownAsync(int server, string module) =>
        Eventually.HoldsAsync(async () => (await SourcesAsync(server, module)).Count > 0, $"server {server} knows a source of {module}");

    public async ValueTask DisposeAsync()
    {
        for (var server = 0; server < count; server++)
        {
            await StopAsync(server);
            ports[server].Socket.Dispose();
        }
    }

    private static (Socket Socket, string Url) ReservePort()
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return (socket, $"http://{socket.LocalEndPoint}");
    }

    private async Task WriteAsync(int server, HttpMethod method, string path, HttpContent? body)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body, Headers = { Authorization = new("Bearer", Token) } };
        using var response = await this[server].Http.SendAsync(request);
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
    }
}
