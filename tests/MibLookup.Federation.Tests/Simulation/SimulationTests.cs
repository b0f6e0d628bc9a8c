using System.Collections.Concurrent;

namespace MibLookup.Federation.Tests;

public sealed class SimulationTests(ITestOutputHelper output)
{
    private const int QuietRounds = SimulatedMesh.LongestDelay + (2 * SimulatedMesh.RoundsInHeartbeat);

    [Fact]
    public void After_the_faults_end_every_server_knows_the_truth_and_only_heartbeats_flow()
    {
        var first = Setting("SIMULATION_FIRST_SEED") ?? 0;
        var count = Setting("SIMULATION_SEEDS") ?? 300;
        var failures = new ConcurrentBag<(int Seed, string Fault)>();
        var withLeftovers = 0;

        Parallel.For(first, first + count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var mesh = new SimulatedMesh(seed);
            if (Simulate(mesh) is { } fault)
            {
                failures.Add((seed, fault));
            }
            else if (mesh.Servers.Any(server => Convergence.OutdatedEntries(mesh, server).Any()))
            {
                Interlocked.Increment(ref withLeftovers);
            }
        });

        output.WriteLine($"{count - failures.Count} of {count} seeds converged; {withLeftovers} kept an outdated rival of the best source.");
        Assert.True(failures.IsEmpty, string.Join('\n', failures.Order().Take(40).Select(failure => $"Seed {failure.Seed}: {failure.Fault}")));
    }

    [Theory]
    [InlineData("chain", 49)]
    [InlineData("ring", 50)]
    [InlineData("mesh", 100)]
    [InlineData("mesh", 200)]
    public void One_change_among_50_servers_costs_at_most_two_messages_a_friendship_less_49(string shape, int friendships)
    {
        var pairs = shape switch
        {
            "chain" => Topology.Chain(50),
            "ring" => Topology.Ring(50),
            _ => Topology.Mesh(new Random(1), 50, extra: friendships - 49),
        };
        var network = new Network(string.Join(' ', pairs.Select(pair => $"s{pair.Item1}-s{pair.Item2}")));

        network["s0"].Publish(Offer("NEW-MIB"));
        var sent = network.Deliver();

        output.WriteLine($"{shape} of {pairs.Count} friendships: {sent.Count} messages");
        Assert.InRange(sent.Count, 49, (2 * friendships) - 49);
        Assert.All(Enumerable.Range(0, 50), index => Assert.Equal(["s0"], network[$"s{index}"].SourcesOf("NEW-MIB")));
    }

    private static int? Setting(string name) => Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text) : null;

    private static string? Simulate(SimulatedMesh mesh)
    {
        mesh.RunWithFaults(rounds: 60);
        for (var tries = 0; mesh.RunCalmly(QuietRounds) > 0; tries++)
        {
            if (tries == 20)
            {
                return "The servers never fall quiet.";
            }
        }

        return Convergence.FindFaults(mesh).FirstOrDefault();
    }
}
