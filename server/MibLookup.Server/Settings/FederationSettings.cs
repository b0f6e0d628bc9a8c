using MibLookup.Federation;

namespace MibLookup.Server.Settings;

internal sealed record FederationSettings
{
    public IReadOnlyList<FriendSettings> Friends { get; init; } = [];

    public RemoteMode Remote { get; init; } = RemoteMode.Fetch;

    /// <summary>Whether to fetch every unrestricted module as soon as it is announced.</summary>
    public bool Mirror { get; init; }

    public Rivals Rivals { get; init; } = Rivals.KeepAll;

    /// <summary>Patterns of module names that other servers may refer to, but not copy.</summary>
    public IReadOnlyList<string> Restricted { get; init; } = [];

    /// <summary>Patterns of module names that only the holder of the token sees.</summary>
    public IReadOnlyList<string> Private { get; init; } = [];

    public TimeSpan Heartbeat { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How long an announcement holds unless it is renewed.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromDays(30);
}

internal sealed record FriendSettings(string Url, string Secret)
{
    public override string ToString() => nameof(FriendSettings);
}

/// <summary>What to do when only another server holds the answer.</summary>
internal enum RemoteMode
{
    Fetch,
    Refer,
    Never,
}
