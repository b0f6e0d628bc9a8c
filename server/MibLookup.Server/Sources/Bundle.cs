using System.IO.Compression;

namespace MibLookup.Server.Sources;

/// <summary>A module, which comes first, and all that a tool loads with it.</summary>
internal sealed record Bundle(IReadOnlyList<SourceFile> Files, IReadOnlyList<string> Missing)
{
    /// <summary>Names the missing modules. A file that did so would be loaded as a module by tools that read the whole folder.</summary>
    public const string MissingHeader = "MibLookup-Missing";

    // Proxies refuse long headers.
    private const int MostNamed = 30;
    private const int LongestName = 64;

    // The same texts make the same zip, and so the same ETag, on every server.
    private static readonly DateTimeOffset EntryTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static string FileNameOf(SourceFile file) => Harmless(file.Name);

    public string DescribeMissing() => string.Join(", ", Missing.Take(MostNamed)
        .Select(name => Harmless(name[..Math.Min(name.Length, LongestName)])).Concat(Missing.Count > MostNamed ? ["..."] : []));

    public byte[] Zip()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var file in Files.DistinctBy(FileNameOf))
            {
                var entry = zip.CreateEntry(FileNameOf(file));
                entry.LastWriteTime = EntryTime;
                using var content = entry.Open();
                content.Write(file.Text);
            }
        }

        return bytes.ToArray();
    }

    private static string Harmless(string name) => string.Concat(name.Select(character => char.IsAsciiLetterOrDigit(character) || character == '_' ? character : '-'));
}
