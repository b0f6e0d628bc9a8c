namespace MibLookup.Federation;

/// <summary>The links to all friends.</summary>
internal sealed class FriendLinks
{
    private readonly Dictionary<string, FriendLink> links = [];
    private readonly StateCounter counter = new();

    public FriendLinks(PeerOptions options, long epoch, ModuleDirectory directory)
    {
        foreach (var url in options.Friends)
        {
            links[url] = new FriendLink(url, new Outbox(url, options, epoch, counter, directory));
        }
    }

    public int Count => links.Count;

    public IEnumerable<FriendLink> All => links.Values;

    public FriendLink this[string url] => links.GetValueOrDefault(url) ?? throw new ArgumentException($"{url} is not a friend.", nameof(url));

    public bool Contains(string url) => links.ContainsKey(url);

    public void AskAgainFrom(DateTime time)
    {
        foreach (var link in links.Values)
        {
            link.AskAgainFrom(time);
        }
    }

    public void Tell(EntryKey key, FriendLink? except)
    {
        counter.NoteChange();
        foreach (var link in links.Values)
        {
            if (link != except)
            {
                link.Outbox.Tell(key);
            }
        }
    }
}
