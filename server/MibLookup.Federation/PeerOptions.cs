namespace MibLookup.Federation;

/// <summary>What becomes of a source that is neither newer nor older than those already known.</summary>
public enum Rivals
{
    /// <summary>It is passed on.</summary>
    KeepAll,

    /// <summary>It is kept in reserve while a friend is a source of the module.</summary>
    PreferFriend,
}

/// <summary>The settings of a <see cref="Peer"/>. URLs have no final slash.</summary>
public sealed record PeerOptions(string PublicUrl, IReadOnlyList<string> Friends)
{
    public Rivals Rivals { get; init; }

    /// <summary>How often the host calls <see cref="Peer.Heartbeat"/>.</summary>
    public TimeSpan Heartbeat { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>How long this server's announcements last: whole seconds, and at most 90 days.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromDays(30);

    public int MostEntriesOfFriend { get; init; } = 1_000_000;

    /// <summary>
    /// Whether a friend (the first argument) may bring a source (the second). If not, the entry is neither stored nor
    /// forwarded. Asked once for each source in a message.
    /// </summary>
    public Func<string, string, bool> AcceptsSource { get; init; } = (_, _) => true;

    /// <summary>The size, in bytes, at which a message is ended and the rest follows in updates.</summary>
    internal long LargestMessage { get; init; } = 64 << 20;
}
