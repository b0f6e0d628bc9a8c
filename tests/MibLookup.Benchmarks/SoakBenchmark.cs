using System.CommandLine;
using System.Diagnostics;
using MibLookup.Benchmarks.Faults;
using MibLookup.Testing;

namespace MibLookup.Benchmarks;

/// <summary>Watches a server under a <see cref="MixedLoad"/> for failures, and for anything that keeps growing.</summary>
internal static class SoakBenchmark
{
    private const int Rows = 10;
    private const double MostGrowth = 1.10;

    // The store keeps its log near 64 MiB.
    private const double MostLogMegabytes = 128;

    public static Command Create()
    {
        var minutes = new Option<double>("--minutes") { Description = "How long the load lasts.", DefaultValueFactory = _ => 10 };
        var command = new Command("soak", "Mixed load, with imports and a friend that comes and goes.") { minutes };
        command.SetAction((call, _) => RunAsync(TimeSpan.FromMinutes(call.GetValue(minutes))));
        return command;
    }

    private static async Task<int> RunAsync(TimeSpan duration)
    {
        using var folder = new TempFolder();
        var (url, friendUrl) = ($"http://127.0.0.1:{Programs.FreePort()}", $"http://127.0.0.1:{Programs.FreePort()}");
        using var server = await ServerUnderTest.StartAsync(folder, MixedLoad.Settings(url, friendUrl));
        using var load = new MixedLoad(server, folder, MixedLoad.Settings(friendUrl, url));
        await load.PrepareAsync();

        using var end = new CancellationTokenSource(duration);
        var (running, clock, samples) = (load.RunAsync(end.Token), Stopwatch.StartNew(), new List<Sample>());
        Console.WriteLine("| minute | requests | 5xx | memory | handles | threads | write-ahead log |\n|---|---|---|---|---|---|---|");
        for (var row = 1; row <= Rows && !running.IsFaulted; row++)
        {
            var first = samples.Count;
            do
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
                samples.Add(Sample.Of(server.Process.Process, folder.PathTo("data/miblookup.db-wal")));
            }
            while (clock.Elapsed < duration * row / Rows);

            var (typical, log) = (Sample.Median(samples[first..]), samples[first..].Max(sample => sample.LogMegabytes));
            Console.WriteLine(
                $"| {clock.Elapsed.TotalMinutes:0.0} | {load.Statuses.Values.Sum():N0} | {load.Failures} | {typical.Megabytes:0} MB | {typical.Handles} | {typical.Threads} | {log:0} MB |");
        }

        await running;
        var cores = server.Process.Process.TotalProcessorTime / clock.Elapsed;
        var result = await server.Process.TerminateAsync();
        var errors = result.Output.Split('\n').Where(line => line.Contains(" error: ", StringComparison.Ordinal)).ToList();
        Console.WriteLine($"Statuses: {string.Join(", ", load.Statuses.OrderBy(pair => pair.Key).Select(pair => $"{pair.Value:N0} of {pair.Key}"))}.");
        Console.WriteLine($"{load.Imports} imports, {load.Visits} visits of the friend, {result.Output.Split(" Fetched ").Length - 1} fetches from it; the server used {cores:0.00} cores.");
        Console.WriteLine($"{errors.Count} errors in its log, and it stopped with status {result.ExitCode}.");
        errors.Take(10).ToList().ForEach(Console.WriteLine);
        return JudgeFlatness(samples) && load.Failures == 0 && errors.Count == 0 && result.ExitCode == 0 ? 0 : 1;
    }

    // The first third is left out: in it the runtime compiles, and the caches fill.
    private static bool JudgeFlatness(List<Sample> samples)
    {
        var third = samples.Count / 3;
        var (middle, last, log) = (Sample.Median(samples[third..^third]), Sample.Median(samples[^third..]), samples.Max(sample => sample.LogMegabytes));
        var isFlat = last.Megabytes <= middle.Megabytes * MostGrowth && last.Handles <= middle.Handles * MostGrowth && log <= MostLogMegabytes;
        Console.WriteLine(
            $"{(isFlat ? "Flat" : "NOT FLAT")}: from the middle third to the last, memory went from {middle.Megabytes:0} to {last.Megabytes:0} MB "
            + $"and handles from {middle.Handles} to {last.Handles}. The write-ahead log was at most {log:0} MB.");
        return isFlat;
    }

    private sealed record Sample(double Megabytes, int Handles, int Threads, double LogMegabytes)
    {
        public static Sample Of(Process process, string log) => new(process.WorkingSet64 / 1e6, process.HandleCount, process.Threads.Count, new FileInfo(log).Length / 1e6);

        public static Sample Median(List<Sample> samples)
        {
            T Middle<T>(Func<Sample, T> figure) => samples.Select(figure).Order().ElementAt(samples.Count / 2);
            return new Sample(Middle(sample => sample.Megabytes), Middle(sample => sample.Handles), Middle(sample => sample.Threads), Middle(sample => sample.LogMegabytes));
        }
    }
}
