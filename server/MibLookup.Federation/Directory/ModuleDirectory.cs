namespace MibLookup.Federation;

/// <summary>One entry for each name, identity and source, and a record of what the host has yet to persist.</summary>
internal sealed class ModuleDirectory
{
    private readonly Dictionary<ModuleKey, List<DirectoryEntry>> modules = [];
    private readonly Dictionary<string, int> brought = [];
    private Dictionary<EntryKey, (DirectoryEntry Entry, bool Removed)> changes = [];

    public ModuleDirectory(IEnumerable<DirectoryEntry> stored)
    {
        foreach (var entry in stored)
        {
            Place(EntryKey.Of(entry.Announcement), entry);
        }
    }

    public IEnumerable<DirectoryEntry> Entries => modules.Values.SelectMany(sources => sources);

    /// <summary>How many withdrawals this server itself has made.</summary>
    public int OwnWithdrawals { get; private set; }

    public int BroughtBy(string friend) => brought.GetValueOrDefault(friend);

    public IReadOnlyList<DirectoryEntry> SourcesOf(ModuleKey module) => modules.TryGetValue(module, out var sources) ? sources : Array.Empty<DirectoryEntry>();

    public DirectoryEntry? Find(EntryKey key) =>
        modules.TryGetValue(key.Module, out var sources) && IndexOf(sources, key.Source) is var index and >= 0 ? sources[index] : null;

    public void Save(DirectoryEntry entry)
    {
        var key = EntryKey.Of(entry.Announcement);
        Place(key, entry);
        changes[key] = (entry, Removed: false);
    }

    public void Remove(DirectoryEntry entry)
    {
        var key = EntryKey.Of(entry.Announcement);
        var sources = modules[key.Module];
        sources.RemoveAt(IndexOf(sources, key.Source));
        if (sources.Count == 0)
        {
            modules.Remove(key.Module);
        }

        Count(entry, -1);
        changes[key] = (entry, Removed: true);
    }

    public (List<DirectoryEntry> Saved, List<DirectoryEntry> Removed) TakeChanges()
    {
        List<DirectoryEntry> saved = [], removed = [];
        foreach (var change in changes.Values)
        {
            (change.Removed ? removed : saved).Add(change.Entry);
        }

        changes = [];
        return (saved, removed);
    }

    private static int IndexOf(List<DirectoryEntry> sources, string source)
    {
        var index = sources.Count - 1;
        while (index >= 0 && sources[index].Announcement.Source != source)
        {
            index--;
        }

        return index;
    }

    private void Place(EntryKey key, DirectoryEntry entry)
    {
        if (!modules.TryGetValue(key.Module, out var sources))
        {
            modules.Add(key.Module, [entry]);
        }
        else if (IndexOf(sources, key.Source) is var index and >= 0)
        {
            Count(sources[index], -1);
            sources[index] = entry;
        }
        else
        {
            sources.Add(entry);
        }

        Count(entry, 1);
    }

    private void Count(DirectoryEntry entry, int change)
    {
        if (entry.Via is { } friend)
        {
            brought[friend] = BroughtBy(friend) + change;
        }
        else if (entry.Announcement.Withdrawn)
        {
            OwnWithdrawals += change;
        }
    }
}
