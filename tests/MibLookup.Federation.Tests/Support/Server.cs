namespace MibLookup.Federation.Tests;

/// <summary>A real <see cref="Peer"/> with what a host gives it: a clock, a disk and local modules.</summary>
internal sealed class Server(PeerOptions options, Func<DateTime> trueTime)
{
    private Dictionary<EntryKey, DirectoryEntry> disk = [];
    private long epoch;

    public PeerOptions Options { get; set; } = options;

    public Peer Peer { get; private set; } = null!;

    public string Url => Options.PublicUrl;

    public TimeSpan Skew { get; set; }

    public DateTime Now => trueTime() + Skew;

    public Dictionary<string, ModuleOffer> Local { get; private set; } = [];

    public List<PeerNotice> Notices { get; } = [];

    /// <summary>The directory as it was persisted, which is what lookups see.</summary>
    public IReadOnlyCollection<DirectoryEntry> Directory => disk.Values;

    public void Start()
    {
        Peer = new Peer(Options, [.. disk.Values], ++epoch);
        Do(peer => peer.Start([.. Local.Values], Now));
    }

    public void Publish(params IEnumerable<ModuleOffer> modules)
    {
        foreach (var module in modules)
        {
            Local[module.Name] = module;
        }

        Do(peer => peer.SetLocalModules([.. Local.Values], Now));
    }

    public void Remove(string module)
    {
        Local.Remove(module);
        Publish();
    }

    public void Receive(string friend, Message message) => Do(peer => peer.Receive(friend, message, Now));

    public Message? Take(string friend)
    {
        var message = Peer.TakeMessageFor(friend, Now);
        Persist();
        return message;
    }

    public void RunTimers() => Do(peer =>
    {
        peer.Refresh(Now);
        peer.Expire(Now);
        peer.Heartbeat(Now);
    });

    public Backup BackUp() => new(new(disk), new(Local));

    public void Restore(Backup backup)
    {
        (disk, Local) = (new(backup.Disk), new(backup.Local));
        Start();
    }

    public IEnumerable<string> SourcesOf(string module) =>
        Directory.Select(entry => entry.Announcement).Where(said => said.Module.Name == module && !said.Withdrawn).Select(said => NameOf(said.Source)).Order();

    public DirectoryEntry Entry(string module, string source) =>
        Directory.Single(entry => entry.Announcement.Module.Name == module && entry.Announcement.Source == UrlOf(source));

    private void Do(Action<Peer> action)
    {
        action(Peer);
        Persist();
    }

    private void Persist()
    {
        var changes = Peer.TakeChanges();
        foreach (var entry in changes.Saved)
        {
            disk[EntryKey.Of(entry.Announcement)] = entry;
        }

        foreach (var entry in changes.Removed)
        {
            disk.Remove(EntryKey.Of(entry.Announcement));
        }

        Notices.AddRange(changes.Notices);
    }
}

internal sealed record Backup(Dictionary<EntryKey, DirectoryEntry> Disk, Dictionary<string, ModuleOffer> Local);
