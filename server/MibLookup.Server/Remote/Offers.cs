using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>The entries of one module, best first.</summary>
internal sealed record Rivals(IReadOnlyList<DirectoryEntry> Entries)
{
    public Announcement Best => Entries[0].Announcement;

    public string Name => Best.Module.Name;
}

/// <summary>What other servers offer. Names that are private here are left out, so nothing is ever fetched over or said about them.</summary>
internal sealed class Offers(MibStore store, ServerSettings settings, TimeProvider clock)
{
    private readonly ModulePatterns privateModules = new(settings.Federation.Private);

    public bool IsEmpty => store.Directory.IsEmpty;

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    public bool IsPrivate(string module) => privateModules.Matches(module);

    /// <summary>The entries with exactly this name, or else with it in any case.</summary>
    public IReadOnlyList<DirectoryEntry> Named(string module)
    {
        var entries = IsPrivate(module) ? [] : store.Directory.Named(module, Now);
        return entries.Any(entry => entry.Offer.Name == module) ? [.. entries.Where(entry => entry.Offer.Name == module)] : entries;
    }

    public IEnumerable<(DirectoryEntry Entry, TopNode Node)> Covering(Oid oid) => store.Directory.Covering(oid, Now).Where(found => !IsPrivate(found.Entry.Offer.Name));

    public IEnumerable<DirectoryEntry> WithTopNode(string name) => store.Directory.WithTopNode(name, Now).Where(entry => !IsPrivate(entry.Offer.Name));

    public IEnumerable<DirectoryEntry> NotHeld() => store.Directory.NotHeld(Now).Where(entry => !IsPrivate(entry.Offer.Name));

    /// <summary>Sorts entries into modules, which keep the order of their first entries.</summary>
    public IEnumerable<Rivals> ByModule(IEnumerable<DirectoryEntry> entries) =>
        entries.GroupBy(entry => (entry.Offer.Name, entry.Offer.Identity)).Select(Rank).OfType<Rivals>();

    /// <summary>The latest first; among equals, one that may be copied, and then the nearest. Null if there are no entries.</summary>
    public Rivals? Rank(IEnumerable<DirectoryEntry> entries)
    {
        List<DirectoryEntry> ranked =
        [
            .. entries.DistinctBy(entry => (entry.Announcement.Source, entry.Offer.Identity))
                .OrderByDescending(entry => DateOf(entry.Offer)).ThenBy(entry => entry.Offer.Restricted).ThenBy(entry => entry.Announcement.Hops)
                .ThenBy(entry => entry.Announcement.Source, StringComparer.Ordinal),
        ];
        return ranked.Count > 0 ? new Rivals(ranked) : null;
    }

    /// <summary>Whether the offered text is here. Without a digest, any edition that is no older stands for it.</summary>
    public bool IsHeld(ModuleOffer offer) => offer.Digest is { } digest ? store.PublicCatalog.Holds(digest) : !IsAnAdvance(offer);

    /// <summary>Whether the offer is later than every real edition of the module here, or there is none.</summary>
    public bool IsAnAdvance(ModuleOffer offer) => EditionsOf(offer).All(edition => edition.Origin == Origin.Starter || IsLater(offer, edition));

    public bool IsLater(ModuleOffer offer, EditionSummary edition) =>
        DateOf(offer) is { } date && (edition.LastUpdated is { } held ? date > held : offer.Identity is not null && edition.Identity is null);

    /// <summary>The editions here of the offered module. An SMIv1 edition has no identity, and goes by its name.</summary>
    public IEnumerable<EditionSummary> EditionsOf(ModuleOffer offer) => store.PublicCatalog.FindEditions(offer.Name) is { } list && list.Name == offer.Name
        ? list.Editions.Where(edition => edition.Identity is null || offer.Identity is null || edition.Identity == offer.Identity)
        : [];

    /// <summary>Whether a copy of a module from a source may not be kept: that source restricts it, or all that announce it do.</summary>
    public bool Forbids(string module, string source) => Named(module) is [_, ..] entries
        && (entries.All(entry => entry.Offer.Restricted) || entries.Any(entry => entry.Offer.Restricted && entry.Announcement.Source == source));

    private DateTime? DateOf(ModuleOffer offer) => offer.LastUpdated <= Now ? offer.LastUpdated : null;
}

internal static class DirectoryEntryExtensions
{
    extension(DirectoryEntry entry)
    {
        public ModuleOffer Offer => entry.Announcement.Module;

        /// <summary>Only this server's own entries lack a friend, and the directory's reads leave those out.</summary>
        public Source Source => new(entry.Announcement.Source, entry.Via!);
    }
}
