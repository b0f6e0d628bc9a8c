namespace MibLookup.Federation;

/// <summary>The rules for what friends announce: what is stored, what is forwarded, and what is answered.</summary>
internal sealed class OthersModules(PeerOptions options, ModuleDirectory directory, FriendLinks friends, OwnModules own, NoticeBoard notices)
{
    private readonly RivalRules rivals = new(options.Rivals, friends);

    public void TakeIn(FriendLink sender, IReadOnlyList<Announcement> announcements, DateTime now)
    {
        var arrival = new Arrival(sender, now);
        foreach (var announcement in announcements)
        {
            Judge(arrival, announcement with
            {
                Timeout = announcement.Timeout < Limits.LongestTimeout ? announcement.Timeout : Limits.LongestTimeout,
                Hops = Math.Clamp(announcement.Hops, 0, Limits.MostHops - 1) + 1,
            });
        }

        // Rivals are compared once the whole message is in, so its order does not matter.
        foreach (var entry in arrival.Contested.SelectMany(module => rivals.ToRelease(directory.SourcesOf(module), now)))
        {
            Forward(entry, except: arrival.Stored.Contains(EntryKey.Of(entry.Announcement)) ? sender : null);
        }
    }

    /// <summary>Forwards the entries whose better rivals have gone.</summary>
    public void ReleaseReserves(DateTime now)
    {
        var modules = directory.Entries.Where(entry => entry.InReserve).Select(entry => ModuleKey.Of(entry.Announcement.Module)).ToHashSet();
        foreach (var entry in modules.SelectMany(module => rivals.ToRelease(directory.SourcesOf(module), now)))
        {
            Forward(entry, except: null);
        }
    }

    /// <summary>An operator who ends a friendship no longer trusts what came through it. Other friends may bring it again.</summary>
    public void DropThoseOfFormerFriends()
    {
        foreach (var entry in directory.Entries.Where(entry => entry.Via is { } via && !friends.Contains(via)).ToList())
        {
            directory.Remove(entry);
            notices.Add(NoticeKind.FormerFriend, $"{entry.Announcement.Module.Name} from {entry.Via}");
        }
    }

    /// <summary>Entries that were accepted while this server's clock was ahead would shut out their sources' real news.</summary>
    public void DropThoseTooFarAhead(DateTime now)
    {
        foreach (var entry in directory.Entries.Where(entry => entry.Via is not null && entry.Announcement.IsTooFarAhead(now)).ToList())
        {
            directory.Remove(entry);
            notices.Add(NoticeKind.TimestampAhead, entry.Via, entry.Announcement);
            friends.AskAgainFrom(entry.Announcement.Timestamp - Limits.FurthestAhead);
        }
    }

    private void Judge(Arrival arrival, Announcement announcement)
    {
        var (sender, now) = (arrival.Sender, arrival.Now);
        if (announcement.IsTooFarAhead(now))
        {
            notices.Add(NoticeKind.TimestampAhead, sender.Url, announcement);
            sender.AskAgainFrom(announcement.Timestamp - Limits.FurthestAhead);
        }
        else if (announcement.Source == options.PublicUrl)
        {
            own.CheckClaim(sender, announcement, now);
        }
        else if (announcement.HasExpired(now))
        {
            if (announcement.Source == sender.Url && !announcement.Withdrawn)
            {
                notices.Add(NoticeKind.AlreadyExpired, sender.Url, announcement);
            }
        }
        else if (!Accepts(arrival, announcement.Source))
        {
            notices.Add(NoticeKind.SourceRefused, sender.Url, announcement);
        }
        else
        {
            Compare(arrival, announcement);
        }
    }

    private void Compare(Arrival arrival, Announcement announcement)
    {
        var key = EntryKey.Of(announcement);
        var held = directory.Find(key);
        if (held is null && !HasRoom(arrival.Sender.Url, key.Module))
        {
            notices.Add(NoticeKind.TooManyEntries, arrival.Sender.Url, announcement);
        }
        else if (held is null || announcement.Timestamp > held.Announcement.Timestamp)
        {
            Store(arrival, key, announcement, held);
        }
        else if (announcement.Timestamp < held.Announcement.Timestamp)
        {
            Correct(arrival.Sender, key, held);
        }
        else if (announcement.Hops < held.Announcement.Hops)
        {
            directory.Save(held with { Announcement = held.Announcement with { Hops = announcement.Hops }, Via = arrival.Sender.Url });
        }
    }

    private void Store(Arrival arrival, EntryKey key, Announcement announcement, DirectoryEntry? held)
    {
        var entry = new DirectoryEntry(announcement, arrival.Sender.Url);
        var sources = directory.SourcesOf(key.Module);
        if (sources.Count > 0)
        {
            arrival.Contested.Add(key.Module);
        }

        // Of the news from a known source, only a mere refresh of a reserve stays here.
        var isNews = held is not null && !(held.InReserve && held.Announcement.SaysTheSameAs(announcement));
        if (sources.Count == 0 || isNews || announcement.Withdrawn)
        {
            Forward(entry, except: arrival.Sender);
            return;
        }

        directory.Save(entry with { InReserve = true });
        arrival.Stored.Add(key);

        // A source always hears what others say in its name, since only it can put that right.
        if (announcement.Source != arrival.Sender.Url && friends.Contains(announcement.Source))
        {
            friends[announcement.Source].Outbox.Tell(key);
        }
    }

    private void Correct(FriendLink sender, EntryKey key, DirectoryEntry newer)
    {
        if (newer.InReserve)
        {
            // An outdated copy is going round, and an i_know must be able to correct it too.
            Forward(newer, except: null);
        }
        else
        {
            sender.Outbox.Tell(key);
        }
    }

    private void Forward(DirectoryEntry entry, FriendLink? except)
    {
        directory.Save(entry.InReserve ? entry with { InReserve = false } : entry);
        friends.Tell(EntryKey.Of(entry.Announcement), except);
    }

    private bool HasRoom(string friend, ModuleKey module)
    {
        var sources = directory.SourcesOf(module);
        return directory.BroughtBy(friend) < options.MostEntriesOfFriend
            && (sources.Count < Limits.MostSourcesOfModule || sources.Count(entry => entry.Via == friend) < Limits.MostSourcesOfModule);
    }

    private bool Accepts(Arrival arrival, string source) =>
        arrival.Verdicts.TryGetValue(source, out var accepted) ? accepted : arrival.Verdicts[source] = options.AcceptsSource(arrival.Sender.Url, source);

    /// <summary>What is remembered while one message is taken in.</summary>
    private sealed record Arrival(FriendLink Sender, DateTime Now)
    {
        public Dictionary<string, bool> Verdicts { get; } = [];

        public HashSet<ModuleKey> Contested { get; } = [];

        public HashSet<EntryKey> Stored { get; } = [];
    }
}
