namespace MibLookup.Server.Tests.Support;

/// <summary>One server on the standard corpus, started on first use and shared by all tests. Only read from it.</summary>
internal static class StandardServer
{
    private static readonly Lazy<Task<RunningServer>> Server = new(() => SharedServers.StartAsync(Corpus.Standard));

    /// <summary>Skips the calling test when the corpus is absent.</summary>
    public static Task<RunningServer> GetAsync()
    {
        _ = Corpus.Standard;
        return Server.Value;
    }
}
