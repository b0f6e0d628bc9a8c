using System.CommandLine;
using MibLookup.Benchmarks;

var root = new RootCommand("The benchmarks of docs/performance.md. Run them with -c Release.")
{
    PeersBenchmark.Create(),
    ScaleBenchmark.Create(),
    IKnowBenchmark.Create(),
    SearchBenchmark.Create(),
    TranslateBenchmark.Create(),
    KillsBenchmark.Create(),
    SoakBenchmark.Create(),
};
return await root.Parse(args).InvokeAsync();
