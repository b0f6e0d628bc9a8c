using System.CommandLine;
using System.Diagnostics;
using MibLookup.Store;

namespace MibLookup.Benchmarks;

/// <summary>Fills a store with generated modules, and compares it with one a tenth of its size.</summary>
internal static class ScaleBenchmark
{
    private const string Token = "a-token-for-the-scale-benchmark";

    private static readonly string[] Routes = ["/search?q=temperature+threshold", "/search?q=index", "/modules", "/lookup?object=ifIndex&format=html"];

    public static Command Create()
    {
        var corpus = new Argument<DirectoryInfo>("corpus") { Description = "The folder that holds standard/ and vendor.tar.xz." }.AcceptExistingOnly();
        var modules = new Option<int>("--modules") { Description = "The size of the large store.", DefaultValueFactory = _ => 100_000 };
        var command = new Command("scale", "Import and serve every MIB in the world. Needs wrk, and about 15 GB in the temporary folder.") { corpus, modules };
        command.SetAction(async (call, _) =>
        {
            using var bench = await Workbench.CreateAsync(call.GetValue(corpus)!.FullName);
            var generator = ModuleGenerator.From(bench.Store);
            var small = await MeasureAsync(bench, generator, call.GetValue(modules) / 10);
            var large = await MeasureAsync(bench, generator, call.GetValue(modules));
            Console.WriteLine("| | a tenth | all | ratio |\n|---|---|---|---|");
            foreach (var ((measure, few), (_, many)) in small.Zip(large))
            {
                Console.WriteLine($"| {measure} | {few:#,0.##} | {many:#,0.##} | {many / few:0.00} |");
            }
        });
        return command;
    }

    private static async Task<List<(string Measure, double Value)>> MeasureAsync(Workbench bench, ModuleGenerator generator, int modules)
    {
        var (files, data) = (bench.NewPath(), bench.NewPath());
        generator.Write(files, first: 0, modules);
        var import = await Programs.RunAsync(Programs.Server, "import", "--data", data, files);
        Directory.Delete(files, recursive: true);
        long items;
        using (var store = MibStore.Open(data))
        {
            items = store.Catalog.Totals().Items;
        }

        var lookups = bench.WriteLookups(data);
        using var server = await BenchmarkServer.StartAsync(new() { ["Data"] = data, ["AdminToken"] = Token });
        var (cold, warm) = (await Wrk.RunAsync(server.Url, lookups, seconds: 10), await Wrk.RunAsync(server.Url, lookups, seconds: 10));
        List<(string, double)> figures =
        [
            ("modules", modules),
            ("items", items),
            ("store, GB", new DirectoryInfo(data).EnumerateFiles().Sum(file => file.Length) / 1e9),
            ("import, µs an item", import.Seconds * 1e6 / items),
            ("import, peak MB", import.PeakBytes / 1e6),
            ("lookup in the first 10 s, µs", 1e6 / cold.Rate),
            ("lookup after that, µs", 1e6 / warm.Rate),
        ];

        generator.Write(files, first: 1_000_000, count: 10);
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        figures.Add(("uploading one module, ms", await MedianAsync(Directory.GetFiles(files, "*", SearchOption.AllDirectories).Order(),
            async file => (await server.Http.PostAsync("/modules", new ByteArrayContent(await File.ReadAllBytesAsync(file)))).EnsureSuccessStatusCode())));
        foreach (var route in Routes)
        {
            figures.Add(($"`{route}`, ms", await MedianAsync([route, route, route], path => server.Http.GetByteArrayAsync(path))));
        }

        figures.Add(("`/index.csv` after a change, ms", await MedianAsync(["/index.csv"], path => server.Http.GetByteArrayAsync(path))));
        figures.Add(("`/index.csv` again, ms", await MedianAsync(["/index.csv"], path => server.Http.GetByteArrayAsync(path))));
        figures.Add(("serving, peak MB", server.PeakMemoryBytes / 1e6));
        return figures;
    }

    private static async Task<double> MedianAsync(IEnumerable<string> inputs, Func<string, Task> work)
    {
        List<double> times = [];
        foreach (var input in inputs)
        {
            var started = Stopwatch.GetTimestamp();
            await work(input);
            times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        }

        return times.Order().ElementAt(times.Count / 2);
    }
}
