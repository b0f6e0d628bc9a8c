namespace MibLookup.Federation;

/// <summary>
/// What this server says about its own modules, and its defence of that against what others say in its name.
/// An own entry is in reserve if it was made while the server had no friends: nobody has heard of it.
/// </summary>
internal sealed class OwnModules(PeerOptions options, long epoch, ModuleDirectory directory, FriendLinks friends, NoticeBoard notices)
{
    private readonly TimeSpan timeout = TimeSpan.FromSeconds((long)Math.Clamp(options.Timeout.TotalSeconds, 1, Limits.LongestTimeout.TotalSeconds));

    // Friends take equal timestamps for equal entries. The step past an earlier timestamp differs from start to start,
    // so that a server restored from a backup is unlikely to use one twice.
    private readonly TimeSpan step = TimeSpan.FromMilliseconds(1 + (long)((ulong)epoch % 97));

    private readonly HashSet<ModuleKey> repairedThisHeartbeat = [];
    private Dictionary<ModuleKey, (FriendLink Sender, Announcement Claim)> postponed = [];

    /// <summary>Puts right the entries that were stored under another <see cref="PeerOptions.PublicUrl"/>.</summary>
    public void FollowPublicUrl(DateTime now)
    {
        foreach (var entry in directory.Entries.Where(entry => (entry.Via is null) != IsOwn(entry)).ToList())
        {
            if (IsOwn(entry))
            {
                directory.Save(new DirectoryEntry(entry.Announcement with { Hops = 0 }, null));
            }
            else if (!entry.Announcement.Withdrawn)
            {
                Withdraw(entry, now);
                if (!entry.InReserve)
                {
                    notices.Add(NoticeKind.PublicUrlChanged, null, entry.Announcement);
                }
            }
        }
    }

    public void Set(IReadOnlyList<ModuleOffer> localModules, DateTime now)
    {
        var present = new HashSet<ModuleKey>();
        foreach (var offer in localModules.OrderByDescending(offer => offer.LastUpdated))
        {
            var module = ModuleKey.Of(offer);
            if (!WireText.IsName(offer.Name))
            {
                notices.Add(NoticeKind.NotAnnounced, WireText.Quote(offer.Name));
            }
            else if (present.Add(module))
            {
                Offer(AsFriendsReadIt(offer), Find(module), now);
            }
        }

        var gone = directory.Entries.Where(entry => IsOwn(entry) && !entry.Announcement.Withdrawn && !present.Contains(ModuleKey.Of(entry.Announcement.Module)));
        foreach (var entry in gone.ToList())
        {
            Withdraw(entry, now);
        }
    }

    public void Refresh(DateTime now)
    {
        bool IsDue(Announcement said) => said.IsTooFarAhead(now) || (!said.Withdrawn && now - said.Timestamp >= said.Timeout / 2);

        foreach (var entry in directory.Entries.Where(entry => entry.Via is null && IsDue(entry.Announcement)).ToList())
        {
            var said = entry.Announcement;
            Announce(said.Withdrawn ? said : said with { Timeout = timeout }, entry, said, now);
        }
    }

    /// <summary>A friend has sent an entry whose source is this server.</summary>
    public void CheckClaim(FriendLink sender, Announcement claim, DateTime now)
    {
        var module = ModuleKey.Of(claim.Module);
        var held = Find(module);
        if (held is not null && claim.Timestamp < held.Announcement.Timestamp)
        {
            sender.Outbox.Tell(EntryKey.Of(claim));
            return;
        }

        if (claim.HasExpired(now) && held is not { Announcement.Withdrawn: false })
        {
            return;
        }

        if (held is null && directory.OwnWithdrawals >= options.MostEntriesOfFriend)
        {
            notices.Add(NoticeKind.TooManyEntries, sender.Url, claim);
            return;
        }

        var truth = held is { Announcement.Withdrawn: false } ? held.Announcement : WithdrawalOf(claim);
        if (!claim.SaysTheSameAs(truth))
        {
            Repair(sender, claim, truth, now);
        }
        else if (held is null || claim.Timestamp > held.Announcement.Timestamp)
        {
            // True, but forgotten in a restore. The next change must come after it.
            directory.Save(new DirectoryEntry(truth with { Timestamp = claim.Timestamp }, null));
            friends.Tell(EntryKey.Of(claim), except: sender);
        }
    }

    public void RepairPostponed(DateTime now)
    {
        var due = postponed;
        postponed = [];
        repairedThisHeartbeat.Clear();
        foreach (var (sender, claim) in due.Values)
        {
            CheckClaim(sender, claim, now);
        }
    }

    // An entry that came back changed by the wire would look like somebody else's claim.
    private static ModuleOffer AsFriendsReadIt(ModuleOffer offer) => offer with
    {
        LastUpdated = offer.LastUpdated is { } date ? WireText.ToMinute(date) : null,
        Digest = offer.Digest?.ToLowerInvariant(),
        TopNodes = [.. offer.TopNodes.Where(node => WireText.IsName(node.Name) && node.Oid.Length > 0).Take(Limits.MostTopNodes)],
    };

    private bool IsOwn(DirectoryEntry entry) => entry.Announcement.Source == options.PublicUrl;

    private DirectoryEntry? Find(ModuleKey module) => directory.Find(new EntryKey(module, options.PublicUrl));

    private void Offer(ModuleOffer offer, DirectoryEntry? held, DateTime now)
    {
        if (held is null || held.Announcement.Withdrawn || !held.Announcement.Module.IsSameEditionAs(offer) || (held.InReserve && friends.Count > 0))
        {
            Announce(new Announcement(offer, options.PublicUrl, now, timeout), held, held?.Announcement, now);
        }
    }

    private void Withdraw(DirectoryEntry entry, DateTime now)
    {
        if (entry.InReserve)
        {
            // A withdrawal would give away the name of a module that may have become private.
            directory.Remove(entry);
        }
        else
        {
            Announce(WithdrawalOf(entry.Announcement), entry, entry.Announcement, now);
        }
    }

    /// <summary>It tells no more than which entry it ends, and outlasts that entry.</summary>
    private Announcement WithdrawalOf(Announcement ended) =>
        new(new ModuleOffer(ended.Module.Name, ended.Module.Identity, null, null, []), ended.Source, ended.Timestamp, ended.Timeout > timeout ? ended.Timeout : timeout)
        {
            Withdrawn = true,
        };

    private void Repair(FriendLink sender, Announcement claim, Announcement truth, DateTime now)
    {
        var module = ModuleKey.Of(claim.Module);
        if (repairedThisHeartbeat.Add(module))
        {
            Announce(truth, Find(module), claim, now);
            return;
        }

        notices.Add(NoticeKind.SharedPublicUrl, sender.Url, claim);
        if (!postponed.TryGetValue(module, out var waiting) || claim.Timestamp > waiting.Claim.Timestamp)
        {
            postponed[module] = (sender, claim);
        }
    }

    private void Announce(Announcement announcement, DirectoryEntry? held, Announcement? after, DateTime now)
    {
        var timestamp = WireText.ToMillisecond(now);
        if (after is not null && after.Timestamp >= timestamp && !after.IsTooFarAhead(now))
        {
            timestamp = after.Timestamp + step;
        }

        directory.Save(new DirectoryEntry(announcement with { Timestamp = timestamp }, null) { InReserve = friends.Count == 0 && held is not { InReserve: false } });
        friends.Tell(EntryKey.Of(announcement), except: null);
    }
}
