namespace MibLookup.Federation;

/// <summary>
/// Decides which entries leave the reserve. None goes back: friends that hold an entry must hear what becomes of it.
/// </summary>
internal sealed class RivalRules(Rivals rivals, FriendLinks friends)
{
    /// <summary>Those of one module's entries that are in reserve and have no better rival.</summary>
    public List<DirectoryEntry> ToRelease(IReadOnlyList<DirectoryEntry> sources, DateTime now)
    {
        var live = sources.Where(entry => entry.Announcement.IsLive(now)).ToList();
        var newest = live.Max(entry => DateOf(entry, now));
        var best = live.FindAll(entry => DateOf(entry, now) is not { } date || date == newest);
        if (rivals == Rivals.PreferFriend && best.Exists(IsAtFriend))
        {
            // An undated friend stands in for no dated edition, or servers further on could be left with an older one.
            var friendHasNewest = best.Exists(entry => IsAtFriend(entry) && DateOf(entry, now) is not null);
            best = best.FindAll(entry => IsAtFriend(entry) || (!friendHasNewest && DateOf(entry, now) is not null));
        }

        return best.FindAll(entry => entry is { InReserve: true, Via: not null });
    }

    // A date in the future would outrank every honest edition for years.
    private static DateTime? DateOf(DirectoryEntry entry, DateTime now) => entry.Announcement.Module.LastUpdated is { } date && date <= now ? date : null;

    private bool IsAtFriend(DirectoryEntry entry) => friends.Contains(entry.Announcement.Source);
}
