namespace MibLookup.Server.Tests.Support;

/// <summary>One server with only the starter editions, started on first use and shared by all tests. Only read from it.</summary>
internal static class StarterServer
{
    private static readonly Lazy<Task<RunningServer>> Server = new(() => SharedServers.StartAsync());

    public static Task<RunningServer> GetAsync() => Server.Value;
}
