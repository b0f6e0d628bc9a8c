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
    public const int UsualBytes = 200_000;

    private const int Rounds = 2;
    private const int SpareBytes = 32 << 20;

    public static void Print(IEnumerable<Shape> shapes)
    {
        Console.WriteLine("| input | ms at 200 kB | ms at 2 MB | time ratio | MB allocated at 2 MB | allocation ratio |\n|---|--:|--:|--:|--:|--:|");
        foreach (var shape in shapes)
        {
            var (usual, large) = (Best(shape, UsualBytes), Best(shape, 10 * UsualBytes));
            Console.WriteLine(
                $"| {shape.Title} | {usual.Time.TotalMilliseconds:F1} | {large.Time.TotalMilliseconds:F1} | {large.Time / usual.Time:F1} "
                + $"| {large.Allocated / 1e6:F0} | {(double)large.Allocated / usual.Allocated:F1} |");
        }
    }

    /// <summary>The time is the whole process's, and the allocation this thread's own.</summary>
    public static (TimeSpan Time, long Allocated) Measure(Parser parser, byte[] input)
    {
        var (time, allocated) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
        Run(parser, input);
        return (Environment.CpuUsage.TotalTime - time, GC.GetAllocatedBytesForCurrentThread() - allocated);
    }

    // Only the large input would outgrow the collector's nursery, and so seem slower, so the timed rounds get all their memory beforehand.
    private static (TimeSpan Time, long Allocated) Best(Shape shape, int bytes)
    {
        var input = shape.Make(bytes);
        var needed = Measure(shape.Parser, input).Allocated + SpareBytes;
        return Enumerable.Range(0, Rounds).Min(_ =>
        {
            GC.TryStartNoGCRegion(needed);
            var measured = Measure(shape.Parser, input);
            if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            {
                GC.EndNoGCRegion();
            }

            return measured;
        });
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
