using System.CommandLine;
using MibLookup.Benchmarks.Faults;

namespace MibLookup.Benchmarks;

/// <summary>Runs a long <see cref="KillSeries"/>. The first loss ends it, with the check that failed.</summary>
internal static class KillsBenchmark
{
    public static Command Create()
    {
        var count = new Option<int>("--count") { Description = "How many kills.", DefaultValueFactory = _ => 200 };
        var seed = new Option<int?>("--seed") { Description = "Decides the moments. The default is a new one." };
        var command = new Command("kills", "Kill the program at random moments of its work, and check the store after each.") { count, seed };
        command.SetAction((call, _) => RunAsync(call.GetValue(count), call.GetValue(seed) ?? Random.Shared.Next()));
        return command;
    }

    private static async Task RunAsync(int count, int seed)
    {
        Console.WriteLine($"{count} kills with the seed {seed}.");
        List<Kill> kills = [];
        await foreach (var kill in new KillSeries(seed).RunAsync(count))
        {
            kills.Add(kill);
            Console.Error.Write('.');
        }

        Console.WriteLine("\n| work | kills | in mid-work | left work in the store | acknowledged changes checked |\n|---|---|---|---|---|");
        foreach (var kind in kills.GroupBy(kill => kill.Work))
        {
            Console.WriteLine(
                $"| {kind.Key} | {kind.Count()} | {kind.Count(kill => kill.WasMidWork)} | {kind.Count(kill => kill.LeftWork)} | {kind.Sum(kill => kill.Acknowledged):N0} |");
        }

        Console.WriteLine("Nothing that was acknowledged was lost, no module was half there, and every database was sound.");
    }
}
