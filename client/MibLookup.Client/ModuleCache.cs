using MibLookup.Client.Caching;

namespace MibLookup.Client;

/// <summary>A module that can answer without a server.</summary>
/// <param name="Size">Of its file, in bytes.</param>
public sealed record CachedModule(string Name, Uri Server, DateTimeOffset Stored, long Size);

/// <summary>What a client keeps on disk.</summary>
public sealed class ModuleCache
{
    private readonly CacheFolder folder;

    internal ModuleCache(CacheFolder folder) => this.folder = folder;

    /// <summary>Null if the client keeps nothing.</summary>
    public string? Directory => folder.Root;

    /// <summary>The cached modules, by name.</summary>
    public IReadOnlyList<CachedModule> List() =>
    [
        .. folder.Heads(Shelf.Modules)
            .Select(entry => new CachedModule(entry.Head.Module, new Uri(entry.Head.Server), entry.File.LastWriteTimeUtc, entry.File.Length))
            .OrderBy(module => module.Name, StringComparer.Ordinal),
    ];

    /// <summary>Drops a module and its texts. Returns whether there was any.</summary>
    public bool Remove(string module)
    {
        var entries = folder.Heads(Shelf.Modules).Concat(folder.Heads(Shelf.Texts)).Where(entry => entry.Head.Module.Equals(module, StringComparison.OrdinalIgnoreCase)).ToList();
        entries.ForEach(entry => folder.Delete(entry.File));
        return entries.Count > 0;
    }

    /// <summary>Drops everything that clients have cached. Other files in the folder stay.</summary>
    public void Clear() => folder.Clear();
}
