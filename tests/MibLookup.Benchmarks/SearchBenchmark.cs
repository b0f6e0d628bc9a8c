using System.CommandLine;
using System.Diagnostics;
using MibLookup.Store;
using MibLookup.Store.Search;

namespace MibLookup.Benchmarks;

/// <summary>Times searches and suggestions against <c>grep -ri</c> over the same files, with a warm cache for both.</summary>
internal static class SearchBenchmark
{
    private const int Rounds = 5;
    private const int SearchesForEachGrep = 4;

    // The questions of the tests are joined by the words that most items have.
    private static readonly string[] CommonWords = ["index", "number", "table entry", "status of the port", "the type of the name of the address"];

    public static Command Create()
    {
        var folders = new Argument<string[]>("folders") { Description = "Folders of MIB files.", Arity = ArgumentArity.OneOrMore };
        var data = new Option<string>("--data") { Description = "A data folder to fill, or to use again.", Required = true };
        var command = new Command("search", "Search a store, and grep its files.") { folders, data };
        command.SetAction(call => Run(call.GetRequiredValue(folders), call.GetRequiredValue(data)));
        return command;
    }

    private static void Run(string[] folders, string data)
    {
        using var store = MibStore.Open(data);
        store.Refresh(folders);
        string[] questions = [.. ReadQuestions(), .. CommonWords];
        var prefixes = questions.SelectMany(question => Enumerable.Range(1, 4).Select(length => question[..length])).Distinct().ToArray();
        Console.WriteLine($"{store.Catalog.Totals().Items:N0} items, {questions.Length} questions, {prefixes.Length} prefixes.");

        var greps = Time([.. questions.Where((_, index) => index % SearchesForEachGrep == 0)], rounds: 1, question => Grep(question, folders));
        var searches = Time(questions, Rounds, question => store.Catalog.Search(new SearchQuery(question)));
        var suggestions = Time(prefixes, Rounds, prefix => store.Catalog.Complete(prefix, 10));

        Console.WriteLine("| work | median | 95% | slowest | 95% to grep's median |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var (work, times) in new[] { ("grep -ri", greps), ("search", searches), ("suggest", suggestions) })
        {
            var most = times[times.Count * 95 / 100];
            Console.WriteLine($"| {work} | {times[times.Count / 2]:0.0} ms | {most:0.0} ms | {times[^1]:0.0} ms | {most / greps[greps.Count / 2]:0.000} |");
        }
    }

    private static IEnumerable<string> ReadQuestions()
    {
        using var reader = new StreamReader(typeof(SearchBenchmark).Assembly.GetManifestResourceStream("questions.tsv")!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => !line.StartsWith('#')).Select(line => line.Split('\t')[0]);
    }

    /// <summary>Sorted milliseconds. As many rounds go before, unmeasured, to warm the caches and the JIT.</summary>
    private static List<double> Time(string[] inputs, int rounds, Action<string> work)
    {
        var times = Enumerable.Repeat(inputs, 2 * rounds).SelectMany(round => round).Select(input =>
        {
            var started = Stopwatch.GetTimestamp();
            work(input);
            return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }).ToList();
        return [.. times.Skip(inputs.Length * rounds).Order()];
    }

    // The output is read, because grep stops at the first match when it writes to /dev/null.
    private static void Grep(string question, string[] folders)
    {
        using var grep = Process.Start(new ProcessStartInfo("grep", ["-ri", "-e", question, "--", .. folders]) { RedirectStandardOutput = true })!;
        grep.StandardOutput.BaseStream.CopyTo(Stream.Null);
        grep.WaitForExit();
    }
}
