namespace MibLookup.Federation;

/// <summary>
/// One server's part in the protocol of docs/protocol.md. Messages and the time go in; messages to send and entries to
/// persist come out. It is not thread-safe. Times are UTC, and URLs have no final slash.
/// </summary>
internal sealed class Peer
{
    // Calls may arrive a little out of order, and NTP makes small steps.
    private static readonly TimeSpan ClockJitter = TimeSpan.FromMinutes(1);

    private readonly NoticeBoard notices = new();
    private readonly ModuleDirectory directory;
    private readonly FriendLinks friends;
    private readonly OwnModules own;
    private readonly OthersModules others;
    private DateTime lastSeen;
    private bool started;

    /// <param name="stored">What was saved before the restart, this server's own entries included.</param>
    /// <param name="epoch">A number, not negative, that is different at every start.</param>
    public Peer(PeerOptions options, IEnumerable<DirectoryEntry> stored, long epoch)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(epoch);
        directory = new ModuleDirectory(stored);
        friends = new FriendLinks(options, epoch, directory);
        own = new OwnModules(options, epoch, directory, friends, notices);
        others = new OthersModules(options, directory, friends, own, notices);
    }

    /// <summary>The whole directory, with withdrawals and reserves.</summary>
    public IEnumerable<DirectoryEntry> Entries => directory.Entries;

    /// <summary>Brings the stored entries up to date, and greets each friend. Nothing is sent before this.</summary>
    public void Start(IReadOnlyList<ModuleOffer> localModules, DateTime now)
    {
        WatchClock(now);
        own.FollowPublicUrl(now);
        others.DropThoseOfFormerFriends();
        own.Set(localModules, now);
        own.Refresh(now);
        Expire(now);
        foreach (var link in friends.All)
        {
            link.Outbox.TellEverything();
            link.Outbox.Ask();
        }

        started = true;
    }

    /// <summary>Takes the whole current set, announces what differs, and withdraws what has gone.</summary>
    public void SetLocalModules(IReadOnlyList<ModuleOffer> localModules, DateTime now)
    {
        WatchClock(now);
        own.Set(localModules, now);
        others.ReleaseReserves(now);
    }

    /// <summary>Takes in a message whose signature the host has checked.</summary>
    public void Receive(string friend, Message message, DateTime now)
    {
        WatchClock(now);
        var link = friends[friend];
        switch (message)
        {
            case IKnow all:
                link.Follow(all);
                others.TakeIn(link, all.Modules, now);
                break;
            case Update update:
                link.Follow(update);
                others.TakeIn(link, update.Modules, now);
                break;
            case WhatDoYouKnow:
                link.Answer();
                break;
        }
    }

    public void Heartbeat(DateTime now)
    {
        WatchClock(now);
        notices.AllowRepeats();
        own.RepairPostponed(now);
        foreach (var link in friends.All)
        {
            link.Heartbeat(now);
        }
    }

    /// <summary>Removes the entries whose time is up, and forwards the reserves that they kept back.</summary>
    public void Expire(DateTime now)
    {
        WatchClock(now);

        // A module that is still here is refreshed, however late, and never expires.
        var expired = directory.Entries.Where(entry => entry.Announcement.HasExpired(now) && (entry.Via is not null || entry.Announcement.Withdrawn));
        foreach (var entry in expired.ToList())
        {
            directory.Remove(entry);
        }

        others.DropThoseTooFarAhead(now);
        others.ReleaseReserves(now);
    }

    /// <summary>Announces afresh the local modules whose timeout is half gone.</summary>
    public void Refresh(DateTime now)
    {
        WatchClock(now);
        own.Refresh(now);
    }

    /// <summary>The next message for a friend, if there is one. Ask once the one before it has arrived or failed.</summary>
    public Message? TakeMessageFor(string friend, DateTime now)
    {
        WatchClock(now);
        return started ? friends[friend].Outbox.Take(now) : null;
    }

    /// <summary>When a message that is being held back may be taken. Null if there is none.</summary>
    public DateTime? NextMessageDue(string friend) => started ? friends[friend].Outbox.AnswerDue : null;

    /// <summary>The message last taken for this friend did not arrive, so what it said is owed again.</summary>
    public void DeliveryFailed(string friend) => friends[friend].Outbox.PutBack();

    /// <summary>What changed since the last call. The host persists it before it acknowledges or sends a message.</summary>
    public PeerChanges TakeChanges()
    {
        var (saved, removed) = directory.TakeChanges();
        return new PeerChanges(saved, removed, notices.Take());
    }

    public FriendState StateOf(string friend)
    {
        var link = friends[friend];
        return new FriendState(link.Epoch, link.StateNumber, link.InStep, directory.BroughtBy(friend), link.Outbox.HasMessages);
    }

    // While the clock was ahead, good entries seemed expired here, and this server's own were refused elsewhere.
    private void WatchClock(DateTime now)
    {
        var setBack = lastSeen - now;
        lastSeen = now;
        if (setBack <= ClockJitter)
        {
            return;
        }

        notices.Add(NoticeKind.ClockSetBack, $"{setBack.TotalMinutes:F0} minutes");
        own.Refresh(now);
        Expire(now);
        friends.AskAgainFrom(now);
        foreach (var link in friends.All)
        {
            link.Outbox.ResetPace();
            link.Outbox.TellEverything();
        }
    }
}
