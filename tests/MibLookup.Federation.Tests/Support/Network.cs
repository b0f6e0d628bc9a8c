namespace MibLookup.Federation.Tests;

internal sealed record Sent(string From, string To, Message Message);

/// <summary>Servers that have started and are in step. Messages travel as XML, and only when a test says so.</summary>
internal sealed class Network
{
    private readonly Dictionary<string, Server> servers = [];

    /// <param name="friendships">Chains of friends, such as <c>a-b-c b-d</c>.</param>
    public Network(string friendships, Func<PeerOptions, PeerOptions>? configure = null)
    {
        var chains = friendships.Split(' ').Select(chain => chain.Split('-')).ToList();
        var pairs = chains.SelectMany(chain => chain.Zip(chain.Skip(1))).SelectMany(pair => new[] { pair, (First: pair.Second, Second: pair.First) }).ToList();
        foreach (var name in chains.SelectMany(chain => chain).Distinct())
        {
            var options = new PeerOptions(UrlOf(name), [.. pairs.Where(pair => pair.First == name).Select(pair => UrlOf(pair.Second))]);
            servers[name] = new Server(configure?.Invoke(options) ?? options, () => Now);
            servers[name].Start();
        }

        Deliver();
        Now += TimeSpan.FromMinutes(1);
    }

    public DateTime Now { get; set; } = Noon.AddMinutes(-1);

    public Server this[string name] => servers[name];

    /// <summary>Delivers until nobody has more to say, and returns what was sent.</summary>
    /// <param name="lose">Which messages vanish without their sender noticing.</param>
    public List<Sent> Deliver(Func<Sent, bool>? lose = null)
    {
        var log = new List<Sent>();
        for (var before = -1; before < log.Count;)
        {
            before = log.Count;
            Assert.True(before < 10_000, "The servers never fall quiet.");
            foreach (var (sender, friend) in servers.Values.SelectMany(server => server.Options.Friends, (server, friend) => (server, friend)))
            {
                if (sender.Take(friend) is { } message)
                {
                    log.Add(new Sent(NameOf(sender.Url), NameOf(friend), message));
                    if (lose?.Invoke(log[^1]) != true && servers.GetValueOrDefault(NameOf(friend)) is { } receiver && receiver.Options.Friends.Contains(sender.Url))
                    {
                        receiver.Receive(sender.Url, ThroughXml(message));
                    }
                }
            }
        }

        return log;
    }

    public void LoseMessages() => Deliver(lose: _ => true);

    /// <summary>Lets time pass, runs every server's timers, and delivers.</summary>
    public List<Sent> Heartbeat(TimeSpan? after = null, Func<Sent, bool>? lose = null)
    {
        Now += after ?? TimeSpan.FromMinutes(5);
        foreach (var server in servers.Values)
        {
            server.RunTimers();
        }

        return Deliver(lose);
    }

    /// <summary>Hands a server an update that is in step, with whatever modules the test likes, and delivers what follows.</summary>
    public List<Sent> Inject(string from, string to, params Announcement[] modules)
    {
        var held = this[to].Peer.StateOf(UrlOf(from));
        this[to].Receive(UrlOf(from), new Update(held.StateNumber!.Value, held.StateNumber, held.Epoch, modules));
        return Deliver();
    }
}
