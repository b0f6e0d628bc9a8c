using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Federation;

/// <summary>What this server offers its friends, and when that is worth reading again.</summary>
internal sealed class LocalModules(MibStore store, ServerSettings settings, TimeProvider time)
{
    // A change of this many modules is taken for part of a large import, whose rest should go out in few batches.
    private const int ManyModules = 100;
    private static readonly TimeSpan PauseInLargeImport = TimeSpan.FromSeconds(5);

    // In a very large store that keeps changing, reading the offers may take a fifth of one core.
    private const int PausePerReadingTime = 4;

    private readonly ModulePatterns restricted = new(settings.Federation.Restricted);
    private volatile Reading? last;

    /// <summary>Whether the modules have changed since they were read, by this process or another, and the pause after that is over.</summary>
    public bool AreDue => last is { } reading && reading.Version != store.PublicCatalog.Version && time.GetElapsedTime(reading.Timestamp) >= reading.Pause;

    public IReadOnlyList<ModuleOffer> Read()
    {
        // The version comes first, so that a change during the reading leads to another.
        var (version, start) = (store.PublicCatalog.Version, time.GetTimestamp());
        List<ModuleOffer> offers = [.. store.PublicCatalog.LocalOffers().Select(offer => offer with { Restricted = restricted.Matches(offer.Name) })];
        var digests = offers.Select(offer => offer.Digest).ToHashSet();
        var pause = last switch
        {
            null => TimeSpan.Zero,
            { } before when digests.Count(digest => !before.Digests.Contains(digest)) >= ManyModules => PauseInLargeImport,
            _ => PausePerReadingTime * time.GetElapsedTime(start),
        };
        last = new Reading(version, digests, time.GetTimestamp(), pause);
        return offers;
    }

    private sealed record Reading(long Version, HashSet<string?> Digests, long Timestamp, TimeSpan Pause);
}
