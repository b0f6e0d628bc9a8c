namespace MibLookup.Federation;

internal static class Announcements
{
    // These subtract, because adding to a peer's timestamp could overflow.
    public static bool IsTooFarAhead(this Announcement announcement, DateTime now) => announcement.Timestamp - now > Limits.FurthestAhead;

    public static bool HasExpired(this Announcement announcement, DateTime now) => now - announcement.Timestamp >= announcement.Timeout;

    public static bool IsLive(this Announcement announcement, DateTime now) => !announcement.Withdrawn && !announcement.HasExpired(now);

    /// <summary>The timeout counts, or a forged copy with a short one would take a module out of every directory.</summary>
    public static bool SaysTheSameAs(this Announcement one, Announcement other) =>
        one.Withdrawn == other.Withdrawn && (one.Withdrawn || (one.Timeout == other.Timeout && one.Module.IsSameEditionAs(other.Module)));

    public static bool IsSameEditionAs(this ModuleOffer one, ModuleOffer other) =>
        one.Digest == other.Digest && one.LastUpdated == other.LastUpdated && one.Restricted == other.Restricted && one.TopNodes.SequenceEqual(other.TopNodes);
}
