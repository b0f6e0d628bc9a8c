using System.Runtime;
using System.Text.Json;
using MibLookup.Compiler;
using MibLookup.Compiler.Files;
using MibLookup.Compiler.Writing;
using MibLookup.Federation;
using MibLookup.Fuzz.Targets;
using MibLookup.Server.Translation;

namespace MibLookup.Fuzz.Growth;

/// <summary>Runs each shape at a usual size and at ten times that. Work that grows in step gives ratios near 10, and quadratic work near 100.</summary>
internal static class GrowthTable
{
    private const int UsualBytes = 200_000;
    private const int Factor = 10;
    private const int SpareBytes = 64 << 20;

    public static void Print(IEnumerable<Shape> shapes)
    {
        Console.WriteLine("| input | ms at 200 kB | ms at 2 MB | time ratio | MB allocated at 2 MB | allocation ratio |\n|---|--:|--:|--:|--:|--:|");
        foreach (var shape in shapes)
        {
            // The usual size runs ten times, so that both measurements are about as long and use about as much memory.
            var input = shape.Make(UsualBytes);
            var expectedBytes = (Factor * Measure(shape.Parser, input).Allocated) + SpareBytes;
            var usual = MeasureUncollected(shape.Parser, input, runs: Factor, expectedBytes);
            var large = MeasureUncollected(shape.Parser, shape.Make(Factor * UsualBytes), runs: 1, expectedBytes);
            Console.WriteLine(
                $"| {shape.Title} | {usual.Time.TotalMilliseconds:F1} | {large.Time.TotalMilliseconds:F1} | {large.Time / usual.Time:F1} "
                + $"| {large.Allocated / 1e6:F0} | {(double)large.Allocated / usual.Allocated:F1} |");
        }
    }

    /// <summary>The time is the whole process's in user mode, and the allocation this thread's own.</summary>
    public static (TimeSpan Time, long Allocated) Measure(Parser parser, byte[] input, int runs = 1)
    {
        var (time, allocated) = (Environment.CpuUsage.UserTime, GC.GetAllocatedBytesForCurrentThread());
        for (var run = 0; run < runs; run++)
        {
            Run(parser, input);
        }

        return (Environment.CpuUsage.UserTime - time, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }

    // Only a large input would outgrow the collector's nursery, and so seem slower. So nothing is collected during a measurement.
    private static (TimeSpan Time, long Allocated) MeasureUncollected(Parser parser, byte[] input, int runs, long expectedBytes)
    {
        GC.TryStartNoGCRegion(expectedBytes);
        var (time, allocated) = Measure(parser, input, runs);
        if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
        {
            GC.EndNoGCRegion();
        }

        return (time / runs, allocated / runs);
    }

    private static void Run(Parser parser, byte[] input)
    {
        switch (parser)
        {
            case Parser.Mib:
                CompileAndRepair(input);
                break;
            case Parser.Query:
                Array.ForEach(Encoding.UTF8.GetString(input).Split('\n'), query => SampleItems.Resolver.Lookup(query));
                break;
            case Parser.Value:
                var parts = Encoding.UTF8.GetString(input).Split('\n');
                ValueFormatter.Format(new MibSyntax { Type = "Sample", Base = BaseType.OctetString, DisplayHint = parts[0] }, Encoding.UTF8.GetBytes(parts[1]));
                OctetHint.Parse(parts[0])!.Read(parts[1]);
                break;
            case Parser.Walk:
                WalkTarget.Translate(input, StreamTranslator.BlockBytes);
                break;
            case Parser.Varbinds:
                using (var document = JsonDocument.Parse(input))
                {
                    VarbindRequest.Translate(document.RootElement.GetProperty("varbinds"), SampleItems.Resolver, new WalkSurvey(), new DocumentSize(long.MaxValue, setting: ""));
                }

                break;
            case Parser.Message:
                MessageXml.Read(new MemoryStream(input));
                break;
        }
    }

    // One request repairs one module, so only the last is.
    private static void CompileAndRepair(byte[] input)
    {
        var editions = MibFile.Read("input", input).Modules.Select(found => found.Edition).ToList();
        var byName = editions.ToLookup(edition => edition.Name, StringComparer.OrdinalIgnoreCase);
        var library = new ModuleLibrary(name => byName[name], CompilerLimits.Default);
        editions[..^1].ForEach(edition => library.Compile(edition));
        var last = library.Compile(editions[^1]);
        new ModuleRepairer(name => byName[name].FirstOrDefault() is { } edition ? library.Compile(edition).Module : null).Repair(last.Module, last.Diagnostics);
    }
}
