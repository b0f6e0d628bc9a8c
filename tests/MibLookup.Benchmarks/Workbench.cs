using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Benchmarks;

/// <summary>The corpus, unpacked, and a folder for what the benchmarks make of it.</summary>
internal sealed class Workbench(string corpus) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("miblookup-benchmark-");
    private int named;

    public string Standard { get; } = Path.Combine(corpus, "standard");

    public string Vendor => Path.Combine(folder.FullName, "vendor");

    /// <summary>A store of the standard and vendor sets.</summary>
    public string Store => Path.Combine(folder.FullName, "store");

    public static async Task<Workbench> CreateAsync(string corpus)
    {
        var bench = new Workbench(corpus);
        await Programs.RunAsync("tar", "-xf", Path.Combine(corpus, "vendor.tar.xz"), "-C", bench.folder.FullName);
        await Programs.RunAsync(Programs.Server, "import", "--data", bench.Store, bench.Standard, bench.Vendor);
        return bench;
    }

    public static void PrintHeader() => Console.WriteLine("| work | ours | peer | ratio | aim |\n|---|---|---|---|---|");

    public static void Print(string work, string ours, string peer, double? ratio, string aim) => Console.WriteLine($"| {work} | {ours} | {peer} | {ratio:0.00} | {aim} |");

    public string NewPath() => Path.Combine(folder.FullName, $"{++named}");

    /// <summary>Writes paths that look up different instances, of objects drawn evenly from a whole store.</summary>
    public string WriteLookups(string data, int count = 100_000)
    {
        using var store = MibStore.Open(data);
        var (random, share) = (new Random(1), 2.0 * count / store.Catalog.Totals().Items);
        var objects = store.Catalog.Export(allEditions: false).Where(row => row.Kind is ItemKind.Column or ItemKind.Scalar && random.NextDouble() < share).ToArray();
        random.Shuffle(objects);
        var path = NewPath();
        File.WriteAllLines(path, objects.DistinctBy(row => row.Oid).Take(count).Select(row => $"/lookup?object={row.Oid}.{(row.Kind == ItemKind.Scalar ? 0 : random.Next(1, 1000))}"));
        return path;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
