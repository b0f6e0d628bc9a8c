namespace MibLookup.Federation.Tests;

/// <summary>Real peers on a network that misbehaves as a seed dictates. A round is one minute.</summary>
internal sealed class SimulatedMesh
{
    public const int RoundsInHeartbeat = 5;
    public const int LongestDelay = 12;

    private static readonly string[] ModuleNames = ["A-MIB", "B-MIB", "C-MIB", "D-MIB", "E-MIB"];
    private static readonly double[] SmallSkews = [0, 0.1, -0.1, 10, -10];
    private static readonly double[] AllSkews = [0, 0, 0.1, -0.1, 20, -20, 72, -72, 1000, -1000];

    private readonly Random random;
    private readonly Dictionary<string, Server> byUrl;
    private readonly Dictionary<Server, Backup> backups = [];
    private readonly PriorityQueue<(Server From, Server To, Message Message), (int Round, int Order)> inFlight = new();
    private readonly double faultRate;
    private readonly bool usesXml;
    private HashSet<Server> cutOff = [];
    private DateTime now = Noon;
    private int round;
    private int order;

    public SimulatedMesh(int seed)
    {
        random = new Random(seed);
        var friends = Topology.Create(random, size: random.Next(5) == 0 ? random.Next(13, 51) : random.Next(2, 13));
        faultRate = random.NextDouble() * 0.2;
        usesXml = random.Next(10) == 0;
        MayForget = random.Next(3) > 0;
        Servers = [.. friends.Select((own, index) => new Server(CreateOptions(index, own), () => now))];
        byUrl = Servers.ToDictionary(server => server.Url);
        foreach (var server in Servers)
        {
            server.Start();
            backups[server] = server.BackUp();
        }
    }

    public IReadOnlyList<Server> Servers { get; }

    /// <summary>Whether servers lose what they knew: in a restore, or to a clock that is days or weeks wrong.</summary>
    public bool MayForget { get; }

    public Server this[string url] => byUrl[url];

    public void RunWithFaults(int rounds)
    {
        for (var left = rounds; left > 0; left--)
        {
            for (var events = random.Next(3 + (Servers.Count / 10)); events > 0; events--)
            {
                Disturb(Servers[random.Next(Servers.Count)]);
            }

            RunRound(faultRate);
        }

        cutOff = [];
        foreach (var server in Servers)
        {
            server.Skew = TimeSpan.Zero;
        }
    }

    /// <summary>Runs without faults, and returns how many messages other than heartbeats were sent.</summary>
    public int RunCalmly(int rounds) => Enumerable.Range(0, rounds).Sum(_ => RunRound(faults: 0));

    private PeerOptions CreateOptions(int index, IEnumerable<int> friends) => new(UrlOf($"s{index}"), [.. friends.Select(friend => UrlOf($"s{friend}"))])
    {
        Rivals = random.Next(2) == 0 ? Rivals.KeepAll : Rivals.PreferFriend,
        LargestMessage = random.Next(8) == 0 ? 4_000 : 1 << 20,
    };

    private void Disturb(Server server)
    {
        switch (random.Next(100))
        {
            case < 35:
                server.Publish(Offer(ModuleNames[random.Next(ModuleNames.Length)], random.Next(8) == 0 ? null : random.Next(2020, 2024), "abc"[random.Next(3)]));
                break;
            case < 55 when server.Local.Count > 0:
                server.Remove(server.Local.Keys.ElementAt(random.Next(server.Local.Count)));
                break;
            case >= 55 and < 63:
                server.Start();
                break;
            case >= 63 and < 73:
                backups[server] = server.BackUp();
                break;
            case >= 73 and < 81 when MayForget:
                server.Restore(backups[server]);
                break;
            case >= 81 and < 90:
                var hours = MayForget ? AllSkews : SmallSkews;
                server.Skew = TimeSpan.FromHours(hours[random.Next(hours.Length)]);
                break;
            case >= 90 and < 97:
                cutOff = random.Next(2) == 0 ? [] : [.. Servers.Where(_ => random.Next(3) == 0)];
                break;
            case >= 97:
                // Long enough for refreshes to fall due, and for entries to expire.
                now += TimeSpan.FromHours(random.Next(1, 500));
                break;
        }
    }

    private int RunRound(double faults)
    {
        round++;
        now += TimeSpan.FromMinutes(1);
        var sent = 0;
        for (var index = 0; index < Servers.Count; index++)
        {
            var server = Servers[index];
            if ((round + index) % RoundsInHeartbeat == 0)
            {
                server.RunTimers();
            }

            foreach (var friend in server.Options.Friends)
            {
                sent += Send(server, byUrl[friend], faults);
            }
        }

        while (inFlight.TryPeek(out var packet, out var due) && due.Round <= round)
        {
            inFlight.Dequeue();
            packet.To.Receive(packet.From.Url, usesXml ? ThroughXml(packet.Message) : packet.Message);
        }

        return sent;
    }

    private int Send(Server from, Server to, double faults)
    {
        bool Happens() => random.NextDouble() < faults;

        var sent = 0;
        while (from.Peer.StateOf(to.Url).MessagesWait && from.Take(to.Url) is { } message)
        {
            sent += IsHeartbeat(message) ? 0 : 1;
            var isCut = cutOff.Contains(from) != cutOff.Contains(to);
            var isLost = isCut || Happens();
            for (var copies = isLost ? 0 : Happens() ? 2 : 1; copies > 0; copies--)
            {
                inFlight.Enqueue((from, to, message), (round + (Happens() ? random.Next(LongestDelay) : 0), order++));
            }

            // A sender may miss a loss, and may take a delivery for one.
            if (isCut || (isLost ? random.Next(2) == 0 : Happens()))
            {
                from.Peer.DeliveryFailed(to.Url);
                break;
            }
        }

        return sent;
    }
}
