using System.Collections.Concurrent;
using MibLookup.Server.Tests.Support;

[assembly: AssemblyFixture(typeof(SharedServers))]

namespace MibLookup.Server.Tests.Support;

/// <summary>Stops the shared servers, and deletes their data, after the last test.</summary>
public sealed class SharedServers : IAsyncDisposable
{
    private static readonly ConcurrentBag<RunningServer> Started = [];

    public async ValueTask DisposeAsync()
    {
        while (Started.TryTake(out var server))
        {
            await server.DisposeAsync();
        }
    }

    internal static async Task<RunningServer> StartAsync(params string[] mibPaths)
    {
        var server = await RunningServer.StartAsync(mibPaths);
        Started.Add(server);
        return server;
    }
}
