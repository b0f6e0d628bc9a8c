namespace MibLookup.Server.Remote;

/// <summary>How much time and work other servers may cost this one.</summary>
internal sealed record RemoteLimits
{
    /// <summary>How long a request waits for other servers. A download goes on after that. pysmi gives up at 5 s.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(4);

    /// <summary>How long a question to several sources waits for the last of them.</summary>
    public TimeSpan PollTime { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long a source has to itself before the next one is tried beside it.</summary>
    public TimeSpan HeadStart { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long a source may take to begin its answer.</summary>
    public TimeSpan ReplyTime { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long a source may take to finish its answer, and how long a module's imports are pursued.</summary>
    public TimeSpan DownloadTime { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>How long, at the least, a source that cannot be reached is left alone.</summary>
    public TimeSpan ShortestRest { get; init; } = TimeSpan.FromSeconds(3);

    public TimeSpan MissTime { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The modules that are tried for one OID or name.</summary>
    public int Candidates { get; init; } = 8;

    public int PolledSources { get; init; } = 16;

    /// <summary>The downloads that requests may have under way at once, and likewise the polls.</summary>
    public int UnderWay { get; init; } = 64;

    /// <summary>The imports that one download brings along.</summary>
    public int Imports { get; init; } = 200;

    public int ImportDepth { get; init; } = 16;

    /// <summary>The redirects that are followed for one request to an upstream. A peer gets none.</summary>
    public int Redirects { get; init; } = 5;
}
