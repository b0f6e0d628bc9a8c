using System.Collections.Concurrent;

namespace MibLookup.Compiler.Tests.Writing;

public class UntidyRepairTests(ITestOutputHelper output)
{
    private const int ModulesInOneRun = 25;

    [Fact]
    public async Task Nearly_all_untidy_modules_that_net_snmp_fails_on_load_after_repair()
    {
        _ = Tool.Find("snmptranslate");
        using var sets = new TempFolder();
        await Task.WhenAll(UnpackAsync("untidy", sets), UnpackAsync("vendor", sets));

        // A few files hold a copy of a standard module, or of each other's.
        var standard = Directory.GetFiles(Corpus.Standard).Select(Path.GetFileName).ToHashSet();
        var untidy = Directory.GetFiles(sets.PathTo("untidy")).Order(StringComparer.Ordinal).AsParallel().AsOrdered().SelectMany(Shelf.Read).AsSequential()
            .Where(edition => !standard.Contains(edition.Name)).DistinctBy(edition => edition.Name, StringComparer.OrdinalIgnoreCase).ToList();
        var shelf = Shelf.Of(untidy, Corpus.Standard, sets.PathTo("vendor"));
        using NetSnmp originals = new(shelf, repair: false), repaired = new(shelf, repair: true);
        ConcurrentBag<(string Module, string? Failure)> results = [];

        await Parallel.ForEachAsync(untidy.Chunk(ModulesInOneRun), TestContext.Current.CancellationToken, async (batch, _) =>
        {
            var compiled = batch.Select(edition => edition.Name).Where(module => shelf.Compile(module).Module.Items.Count > 0).ToList();
            foreach (var module in await originals.FindFailingAsync(compiled))
            {
                // Modules in one run can get in each other's way.
                if (await originals.FindFailureAsync(module) is not null)
                {
                    results.Add((module, await repaired.FindFailureAsync(module)));
                }
            }
        });

        var failures = results.Where(result => result.Failure is not null).Select(result => $"{result.Module}: {result.Failure}").Order().ToList();
        output.WriteLine($"net-snmp fails on {results.Count} of {untidy.Count} modules, and on {failures.Count} after repair.\n{string.Join('\n', failures)}");
        Assert.True(results.Count > 100, "The corpus has hundreds of modules that net-snmp fails on.");
        Assert.True(failures.Count <= results.Count * 0.05, $"{failures.Count} of {results.Count} still fail.");
    }

    private static async Task UnpackAsync(string set, TempFolder into) =>
        Assert.Equal(0, (await Tool.RunAsync("tar", ["-xJf", Corpus.PathTo($"corpus/{set}.tar.xz"), "-C", into.Path])).ExitCode);
}
