using System.Globalization;
using MibLookup.Model;

namespace MibLookup.Server.Federation;

/// <summary>The state of a friendship, with a sentence that tells the operator what to do.</summary>
internal sealed record Diagnosis(FriendStatus Status, string Detail)
{
    public static Diagnosis Connecting { get; } = new(FriendStatus.Connecting, "The first messages are on their way.");

    public static Diagnosis Ok { get; } = new(FriendStatus.Ok, "Messages pass both ways.");

    public static Diagnosis Unreachable(string cause) => new(FriendStatus.Unreachable, $"It cannot be reached: {cause}. This server keeps trying.");

    public static Diagnosis Silent(string publicUrl) => new(
        FriendStatus.Silent,
        $"It accepts this server's messages but sends none. Check that it can reach {publicUrl}, which is this server's PublicUrl.");

    public static Diagnosis CallsItself(string url) => new(
        FriendStatus.WrongUrl,
        $"It signs its messages as {url}, so they are refused. Its PublicUrl and its Url in Federation.Friends here must be the same.");

    public static Diagnosis Skewed(TimeSpan ahead) => new(
        FriendStatus.ClockSkew,
        $"Its clock is {Roughly(ahead.Duration())} {(ahead > TimeSpan.Zero ? "ahead of" : "behind")} this server's. "
        + "Set both clocks right: an announcement from more than a day ahead is refused.");

    public static Diagnosis Of(Refusal? refusal, string publicUrl) => refusal switch
    {
        { Reason: RefusalReason.BadSignature } => new(
            FriendStatus.WrongSecret, "It refuses this server's signature. Both servers must have the same Secret for this friendship."),
        { Reason: RefusalReason.UnknownSender } => new(
            FriendStatus.OneSided, $"It does not list this server as a friend. Its operator must add {publicUrl} to Federation.Friends."),
        { Reason: RefusalReason.WrongSender, ListedAs: { } listed } => new(
            FriendStatus.WrongUrl, $"It lists this server as {listed}, but this server's PublicUrl is {publicUrl}. The two must be the same."),
        { Reason: RefusalReason.OwnUrl } => new(
            FriendStatus.WrongUrl, $"The server at this address has the PublicUrl {publicUrl} too. It is this very server, or has a copy of its settings."),
        { Reason: RefusalReason.Unsigned } => new(
            FriendStatus.Refused, "It gets this server's messages without their signature. A proxy on the way must pass on the MibLookup- headers."),
        _ => new(FriendStatus.Refused, $"It answers 401. Check that it lists {publicUrl} as a friend, with the same Secret."),
    };

    private static string Roughly(TimeSpan time) => time switch
    {
        { TotalHours: > 47 } => string.Create(CultureInfo.InvariantCulture, $"{time.TotalDays:0} days"),
        { TotalMinutes: > 119 } => string.Create(CultureInfo.InvariantCulture, $"{time.TotalHours:0} hours"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{time.TotalMinutes:0} minutes"),
    };
}
