namespace MibLookup.Federation;

/// <summary>Gathers trouble into one notice for each kind and friend, and repeats none within a heartbeat.</summary>
internal sealed class NoticeBoard
{
    private readonly Dictionary<(NoticeKind Kind, string? Friend), (int Count, string Example)> waiting = [];
    private readonly HashSet<(NoticeKind Kind, string? Friend)> given = [];

    public void Add(NoticeKind kind, string? friend, Announcement about)
    {
        var (count, example) = waiting.GetValueOrDefault((kind, friend));
        waiting[(kind, friend)] = (count + 1, example ?? $"{about.Module.Name} at {about.Source}, stamped {about.Timestamp:u}");
    }

    public void Add(NoticeKind kind, string example)
    {
        var (count, first) = waiting.GetValueOrDefault((kind, null));
        waiting[(kind, null)] = (count + 1, first ?? example);
    }

    public void AllowRepeats() => given.Clear();

    public List<PeerNotice> Take()
    {
        var notices = new List<PeerNotice>();
        foreach (var ((kind, friend), (count, example)) in waiting)
        {
            if (given.Add((kind, friend)))
            {
                notices.Add(new PeerNotice(kind, friend, Describe(kind, count == 1 ? example : $"{example}, and {count - 1} more")));
            }
        }

        waiting.Clear();
        return notices;
    }

    private static string Describe(NoticeKind kind, string which) => kind switch
    {
        NoticeKind.TimestampAhead => $"Announcements more than a day ahead were refused: {which}. The clock is wrong there or here.",
        NoticeKind.AlreadyExpired => $"This friend's own announcements had expired when they arrived: {which}. The clock is wrong there or here.",
        NoticeKind.ClockSetBack => $"This server's clock went back by {which}. Its friends are asked again what they know.",
        NoticeKind.SharedPublicUrl => $"Announcements in this server's name keep contradicting it: {which}. Two servers probably share a PublicUrl.",
        NoticeKind.PublicUrlChanged => $"PublicUrl has changed, so what was announced under the old one is withdrawn: {which}.",
        NoticeKind.FormerFriend => $"Entries from a server that is no longer a friend were dropped: {which}.",
        NoticeKind.TooManyEntries => $"This friend brings too many entries, so new ones were refused: {which}.",
        NoticeKind.SourceRefused => $"Sources at an address that this friend may not announce were refused: {which}.",
        NoticeKind.NotAnnounced => $"Modules whose names the protocol cannot carry are not announced: {which}.",
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
