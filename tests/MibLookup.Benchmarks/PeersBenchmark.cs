using System.CommandLine;
using System.Diagnostics;
using MibLookup.Testing;
using static MibLookup.Benchmarks.Workbench;

namespace MibLookup.Benchmarks;

/// <summary>Compiling, starting, serving and the client, each beside its peer.</summary>
internal static class PeersBenchmark
{
    private const string OneOid = ".1.3.6.1.2.1.2.2.1.8.7";

    private static readonly Dictionary<string, Func<Workbench, Task>> Parts = new()
    {
        ["compile"] = CompileAsync,
        ["restart"] = RestartAsync,
        ["lookup"] = LookUpAsync,
        ["client"] = ClientAsync,
        ["mirrors"] = MirrorsAsync,
    };

    public static Command Create()
    {
        var corpus = new Argument<DirectoryInfo>("corpus") { Description = "The folder that holds standard/ and vendor.tar.xz." }.AcceptExistingOnly();
        var only = new Option<string[]>("--only") { Description = "Run just these parts.", AllowMultipleArgumentsPerToken = true }.AcceptOnlyFromAmong([.. Parts.Keys]);
        var command = new Command("peers", "Measure against net-snmp and nginx. Needs snmptranslate, nginx and wrk.") { corpus, only };
        command.SetAction(async (call, _) =>
        {
            using var bench = await CreateAsync(call.GetValue(corpus)!.FullName);
            PrintHeader();
            foreach (var part in call.GetValue(only) is [_, ..] chosen ? chosen : [.. Parts.Keys])
            {
                await Parts[part](bench);
            }
        });
        return command;
    }

    private static string Show(Run run) => $"{run.Seconds:0.0} s, {run.PeakBytes / 1e6:0} MB";

    private static async Task CompileAsync(Workbench bench)
    {
        var peer = await Programs.RunAsync("snmptranslate", "-M", $"{bench.Standard}:{bench.Vendor}", "-m", "ALL", OneOid);
        var lint = await Programs.MedianAsync(3, () => Programs.RunAsync(Programs.Server, "lint", bench.Standard, bench.Vendor));
        var import = await Programs.RunAsync(Programs.Server, "import", "--data", bench.NewPath(), bench.Standard, bench.Vendor);
        Print("`lint` of the standard and vendor sets", Show(lint), $"`snmptranslate -m ALL`: {Show(peer)}", lint.Seconds / peer.Seconds, "0.2");
        Print("`import` of the same into an empty store", Show(import), "the same", import.Seconds / peer.Seconds, "1.0; 1 GB");
    }

    private static async Task RestartAsync(Workbench bench)
    {
        static Task<Run> UntilReadyAsync(Func<Dictionary<string, string>> settings) => Programs.MedianAsync(3, async () =>
        {
            var started = Stopwatch.GetTimestamp();
            using var server = await BenchmarkServer.StartAsync(settings());
            return new Run(Stopwatch.GetElapsedTime(started).TotalSeconds, server.PeakMemoryBytes, "");
        });

        // The empty store has been made beforehand, which is the harder yardstick.
        var emptyStore = bench.NewPath();
        await Programs.RunAsync(Programs.Server, "export", "--data", emptyStore);
        var empty = await UntilReadyAsync(() => new() { ["Data"] = emptyStore });
        var full = await UntilReadyAsync(() => new() { ["Data"] = bench.Store, ["Mibs.0"] = bench.Standard, ["Mibs.1"] = bench.Vendor });
        Print("a restart with `--mibs`, until ready", $"{full.Seconds:0.00} s", $"a start on an empty store: {empty.Seconds:0.00} s", full.Seconds / empty.Seconds, "2");
    }

    private static async Task LookUpAsync(Workbench bench)
    {
        var (lookups, root) = (bench.WriteLookups(bench.Store), bench.NewPath());
        using var server = await BenchmarkServer.StartAsync(new() { ["Data"] = bench.Store });
        var answers = await Task.WhenAll(File.ReadLines(lookups).Take(101).Select(path => server.Http.GetByteArrayAsync(path)));
        using var nginx = await Nginx.StartAsync(root, $"root {root};");
        var median = answers.OrderBy(answer => answer.Length).ElementAt(answers.Length / 2);
        await File.WriteAllBytesAsync(Path.Combine(root, "lookup"), median);

        var cold = await Wrk.RunAsync(server.Url, lookups, seconds: 10);

        // A shared machine's speed drifts, so the two take turns, and the round with the median ratio counts.
        List<(Load Peer, Load Warm)> rounds = [];
        while (rounds.Count < 5)
        {
            rounds.Add((await Wrk.RunAsync(nginx.Url, lookups, seconds: 4), await Wrk.RunAsync(server.Url, lookups, seconds: 4)));
        }

        var (peer, warm) = rounds.OrderBy(round => round.Warm.Rate / round.Peer.Rate).ElementAt(rounds.Count / 2);
        Print("`/lookup` of 100,000 different objects, the first 10 s", $"{cold.Rate:N0}/s", $"nginx, a file of {median.Length:N0} bytes: {peer.Rate:N0}/s", cold.Rate / peer.Rate, "");
        Print("the same, after that", $"{warm.Rate:N0}/s, p99 {warm.P99Milliseconds:0.0} ms, {server.PeakMemoryBytes / 1e6:0} MB", "the same", warm.Rate / peer.Rate, "0.6; 1 GB");

        var modules = bench.NewPath();
        ModuleGenerator.From(bench.Store).Write(modules, first: 0, count: 2000);
        var importing = Programs.RunAsync(Programs.Server, "import", "--data", bench.Store, modules);
        var busy = await Wrk.RunAsync(server.Url, lookups, seconds: 10);
        await importing;
        var failures = cold.Failures + rounds.Sum(round => round.Warm.Failures) + busy.Failures;
        Print("the same during an import", $"{busy.Rate:N0}/s, p99 {busy.P99Milliseconds:0.0} ms, {failures} failed", "the idle server", busy.Rate / warm.Rate, "none failed");
    }

    private static async Task ClientAsync(Workbench bench)
    {
        using var server = await BenchmarkServer.StartAsync(new() { ["Mibs.0"] = bench.Standard });
        var cache = bench.NewPath();
        var peer = await Programs.MedianAsync(21, () => Programs.RunAsync("snmptranslate", "-M", bench.Standard, "-m", "ALL", OneOid));
        await MeasureAsync("one `miblookup translate`", Programs.Client);

        var native = bench.NewPath();
        var publishing = await Programs.RunAsync("dotnet", "publish", Repository.PathTo("client/MibLookup.Cli"), "--use-current-runtime", "-p:PublishAot=true", "-o", native, "--artifacts-path", bench.NewPath());
        if (File.Exists(Path.Combine(native, "miblookup")))
        {
            await MeasureAsync("the same, compiled ahead of time", Path.Combine(native, "miblookup"));
        }
        else
        {
            await Console.Error.WriteLineAsync($"The client could not be compiled ahead of time: {publishing.Output}");
        }

        async Task MeasureAsync(string work, string client)
        {
            var ours = await Programs.MedianAsync(21, () => Programs.RunAsync(client, "translate", "--server", server.Url.ToString(), "--cache", cache, OneOid));
            if (!ours.Output.Contains("ifOperStatus", StringComparison.Ordinal))
            {
                throw new InvalidOperationException($"The client answered: {ours.Output}");
            }

            Print(work, $"{ours.Seconds * 1000:0} ms", $"`snmptranslate -m ALL` on the standard set: {peer.Seconds * 1000:0} ms", ours.Seconds / peer.Seconds, "1.0");
        }
    }

    /// <summary>Two mirrors copy the standard set from a third server, which then goes, and so does one of them under load.</summary>
    private static async Task MirrorsAsync(Workbench bench)
    {
        string[] urls = [.. Enumerable.Range(0, 3).Select(_ => $"http://127.0.0.1:{Programs.FreePort()}")];
        Task<BenchmarkServer> StartAsync(int own, int[] friends, string setting, string value) => BenchmarkServer.StartAsync(new Dictionary<string, string>(
            friends.SelectMany((friend, place) => new Dictionary<string, string>
            {
                [$"Federation.Friends.{place}.Url"] = urls[friend],
                [$"Federation.Friends.{place}.Secret"] = "a secret for the benchmark",
            }))
        { ["Urls"] = urls[own], ["PublicUrl"] = urls[own], [setting] = value });

        using var source = await StartAsync(0, [1, 2], "Mibs.0", bench.Standard);
        using BenchmarkServer first = await StartAsync(1, [0], "Federation.Mirror", "true"), second = await StartAsync(2, [0], "Federation.Mirror", "true");
        var names = Directory.GetFiles(bench.Standard).Select(Path.GetFileName).ToList();
        foreach (var mirror in new[] { first, second })
        {
            while ((await mirror.Http.GetStringAsync("/modules")).Split("\"digest\"").Length <= names.Count)
            {
                await Task.Delay(200);
            }
        }

        source.Kill();
        var paths = bench.NewPath();
        await File.WriteAllLinesAsync(paths, names.Select(name => $"/modules/{name}/imports"));
        using var nginx = await Nginx.StartAsync(
            bench.NewPath(),
            "proxy_pass http://mirrors; proxy_http_version 1.1; proxy_set_header Connection \"\";",
            $"upstream mirrors {{ server {first.Url.Authority}; server {second.Url.Authority}; keepalive 32; }}");
        var loading = Wrk.RunAsync(nginx.Url, paths, seconds: 6);
        await Task.Delay(3000);
        first.Kill();
        var load = await loading;
        Print("two mirrors behind nginx, one killed halfway", $"{load.Rate:N0}/s, {load.Failures} failed", "", null, "none failed");
    }
}
