namespace MibLookup.Compiler.Files;

/// <summary>A file to read. <paramref name="IsNamed"/> is true if the user named it, and false if it was found in a folder.</summary>
public sealed record InputFile(string Path, bool IsNamed)
{
    /// <summary>The bytes of input that is not on disk, such as an upload. The stream is seekable and stays the caller's; <see cref="Path"/> is then only a name.</summary>
    public Stream? Content { get; init; }

    /// <summary>True for an http or https address that the user named. The name of an upload is never one.</summary>
    public bool IsUrl => IsNamed && Content is null
        && (Path.StartsWith("http://", StringComparison.OrdinalIgnoreCase) || Path.StartsWith("https://", StringComparison.OrdinalIgnoreCase));

    /// <summary>Replaces each folder with the files in and below it, in a fixed order. Hidden folders such as <c>.git</c> are left out.</summary>
    public static List<InputFile> Expand(IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => Directory.Exists(path) ? Walk(path, []) : [new InputFile(path, IsNamed: true)]).DistinctBy(file => file.Path)];

    /// <summary>A file that is no MIB is an error only if the user named that very file.</summary>
    public bool PassesOver(MibFile file) => file.IsNoMib && !(IsNamed && file.Path == Path);

    private static IEnumerable<InputFile> Walk(string folder, HashSet<string> followedLinks)
    {
        FileSystemInfo[] entries;
        try
        {
            entries = new DirectoryInfo(folder).GetFileSystemInfos();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Reading it as a file fails too, and that is reported.
            return [new InputFile(folder, IsNamed: true)];
        }

        return entries.OrderBy(entry => entry.Name, StringComparer.Ordinal).SelectMany(entry =>
        {
            var path = System.IO.Path.Join(folder, entry.Name);
            return entry is not DirectoryInfo ? [new InputFile(path, IsNamed: false)]
                : entry.Name.StartsWith('.') || (entry.ResolveLinkTarget(returnFinalTarget: true) is { } target && !followedLinks.Add(target.FullName)) ? []
                : Walk(path, followedLinks);
        });
    }
}
