using System.IO.Compression;
using Xunit;

namespace MibLookup.Testing;

/// <summary>The optional test corpus beside the repository. A test that asks for it skips when it is absent.</summary>
public static class Corpus
{
    public static string Standard => PathTo("corpus/standard");

    public static string PathTo(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Repository.Root, "../shared", relativePath));
        Assert.SkipUnless(Path.Exists(path), $"Needs the optional test corpus: {path} is missing.");
        return path;
    }

    /// <summary>The lines of <c>module, name, kind, oid</c> on which libsmi and net-snmp agree.</summary>
    public static List<string> ExpectedRows(string fileName)
    {
        using Stream file = File.OpenRead(PathTo($"expected/{fileName}"));
        var gzipped = fileName.EndsWith(".gz", StringComparison.Ordinal);
        using var reader = new StreamReader(gzipped ? new GZipStream(file, CompressionMode.Decompress) : file);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)];
    }
}
