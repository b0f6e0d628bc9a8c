namespace MibLookup.Federation;

/// <summary>What the host must persist and log. No name, identity and source appears twice in the two lists of entries.</summary>
internal sealed record PeerChanges(IReadOnlyList<DirectoryEntry> Saved, IReadOnlyList<DirectoryEntry> Removed, IReadOnlyList<PeerNotice> Notices);

/// <summary>Something that the operator should know, in plain words.</summary>
internal sealed record PeerNotice(NoticeKind Kind, string? Friend, string Text);

internal enum NoticeKind
{
    TimestampAhead,
    AlreadyExpired,
    ClockSetBack,
    SharedPublicUrl,
    PublicUrlChanged,
    FormerFriend,
    TooManyEntries,
    SourceRefused,
    NotAnnounced,
}
