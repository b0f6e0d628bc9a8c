using System.IO.Compression;
using System.Text;
using MibLookup.Fuzz.Growth;

namespace MibLookup.Server.Tests.Limits;

/// <summary>The real program, with its default limits and a heap of 192 MiB.</summary>
public sealed class CappedCommandTests : IDisposable
{
    private static readonly byte[] Module = Encoding.UTF8.GetBytes(SampleMib.Module("ACME-MIB", "acme", 99));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_input_past_a_limit_is_refused_by_that_limit_s_name()
    {
        using (var huge = File.Create(folder.PathTo("huge")))
        {
            huge.Write(Blanks(1 << 16));
            huge.SetLength(1L << 30);
        }

        (string File, string Limit)[] inputs =
        [
            (folder.PathTo("huge"), "ModuleBytes"),
            (folder.Write("huge.gz", Repeated(Gzip(Blanks(1 << 20)), 300)), "ModuleBytes"),
            (folder.Write("bomb.tar.gz", TarOfZeros(mebibytes: 3000)), "ArchiveBytes"),
            (folder.Write("crowd.zip", Zip(Enumerable.Range(0, 200_001).Select(number => ($"{number}", Array.Empty<byte>())))), "ArchiveEntries"),
            (folder.Write("nest.zip", Enumerable.Range(0, 4).Aggregate(Module, (inner, _) => Zip([("inner", inner)]))), "ArchiveDepth"),
            (Write("mib: deep braces"), "Nesting"),
            (Write("mib: deep types"), "Nesting"),
            (Write("mib: chain of types"), "Nesting"),
        ];

        var lint = await RunAsync(["lint", .. inputs.Select(input => input.File)]);

        Assert.Equal(1, lint.ExitCode);
        Assert.All(inputs, input => Assert.Contains(
            lint.Output.Split('\n'), line => line.StartsWith(input.File, StringComparison.Ordinal) && line.Contains($"(Limits.{input.Limit})")));
    }

    [Fact]
    public async Task Long_chains_of_parents_and_imports_end_in_findings_and_not_in_a_stack_overflow()
    {
        var lint = await RunAsync(["lint", Write("mib: chain of parents"), Write("mib: chain of imports")]);

        Assert.Equal(1, lint.ExitCode);
        Assert.Contains("circular-definition", lint.Output);
        Assert.StartsWith("Checked", lint.Error);
    }

    [Fact]
    public async Task An_entry_that_names_a_path_outside_its_archive_is_imported_and_written_nowhere()
    {
        var archive = folder.Write("in/side/paths.zip", Zip([("../escaped", Module), (folder.PathTo("escaped"), Module)]));

        var import = await RunAsync(["import", archive]);

        Assert.Equal(0, import.ExitCode);
        Assert.Empty(Directory.GetFiles(folder.Path, "escaped", SearchOption.AllDirectories));
    }

    private static byte[] Blanks(int count) => Encoding.ASCII.GetBytes(new string(' ', count));

    private static byte[] Repeated(byte[] bytes, int count) => [.. Enumerable.Repeat(bytes, count).SelectMany(copy => copy)];

    // Members of a gzip follow each other, so one that is packed once serves any number of times.
    private static byte[] TarOfZeros(int mebibytes)
    {
        var header = new byte[512];
        "firmware"u8.CopyTo(header);
        Encoding.ASCII.GetBytes(Convert.ToString((long)mebibytes << 20, 8).PadLeft(11, '0')).CopyTo(header, 124);
        "        0"u8.CopyTo(header.AsSpan(148));
        Encoding.ASCII.GetBytes(Convert.ToString(header.Sum(value => value), 8).PadLeft(6, '0') + '\0').CopyTo(header, 148);
        return [.. Gzip(header), .. Repeated(Gzip(new byte[1 << 20]), mebibytes + 1)];
    }

    private static byte[] Gzip(byte[] content)
    {
        using var output = new MemoryStream();
        using (var gzip = new GZipStream(output, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return output.ToArray();
    }

    private static byte[] Zip(IEnumerable<(string Name, byte[] Content)> files)
    {
        using var output = new MemoryStream();
        using (var zip = new ZipArchive(output, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return output.ToArray();
    }

    private string Write(string title) => folder.Write(title["mib: ".Length..], Shapes.Titled(title).Make(1_000_000));

    private Task<ToolResult> RunAsync(string[] arguments) => ServerProcess.RunAsync(folder, arguments, new() { ["DOTNET_GCHeapHardLimit"] = $"{192 << 20:X}" });
}
