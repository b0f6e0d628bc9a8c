using MibLookup.Model;

namespace MibLookup.Server.Remote;

/// <summary>Somewhere to get a module's text.</summary>
/// <param name="Server">Whom to ask.</param>
/// <param name="Owner">The source that the copy is recorded under, and whose announcements replace or withdraw it.</param>
/// <param name="Announced">When the owner spoke. A place that failed gets another chance once it speaks again.</param>
internal sealed record Place(string Module, string? Digest, Source Server, string Owner, DateTime Announced)
{
    public string Route => Server.Upstream is { } upstream ? upstream.RouteOf(Module)
        : Digest is null ? $"/asn1/{Uri.EscapeDataString(Module)}"
        : $"/modules/{Uri.EscapeDataString(Module)}/source?edition={Uri.EscapeDataString(Digest)}";

    /// <summary>The sources in their order, and then the friends that told of them, which may hold copies.</summary>
    public static IReadOnlyList<Place> Of(Rivals rivals)
    {
        var sources = rivals.Entries.Where(entry => !entry.Offer.Restricted).Select(Of).ToList();
        var friends = sources.Select(place => place with { Server = new Source(place.Server.Via, place.Server.Via) });
        return [.. sources.Concat(friends).DistinctBy(place => (place.Server.Url, place.Digest))];
    }

    public static Place Of(DirectoryEntry entry) =>
        new(entry.Offer.Name, entry.Offer.Digest, entry.Source, entry.Announcement.Source, entry.Announcement.Timestamp);

    /// <summary>Whatever a server holds under a name that it has not announced.</summary>
    public static Place Unannounced(string module, Source server, DateTime asOf = default) => new(module, Digest: null, server, server.Url, asOf);
}
