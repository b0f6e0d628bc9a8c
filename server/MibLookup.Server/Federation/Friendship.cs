using MibLookup.Model;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Federation;

/// <summary>What the traffic with one friend says about the friendship. A state is logged when it begins, and not at each retry.</summary>
/// <remarks>Only signed messages and the friend's own responses count, so that a forger cannot make a friend look broken.</remarks>
internal sealed partial class Friendship(FriendSettings settings, string publicUrl, TimeProvider time, ILogger logger)
{
    private static readonly TimeSpan TolerableSkew = TimeSpan.FromMinutes(5);

    // A server asks what its friend knows as it starts, so a first message is due well within this time.
    private static readonly TimeSpan TolerableSilence = TimeSpan.FromMinutes(1);

    private readonly Lock gate = new();
    private Diagnosis current = Diagnosis.Connecting;
    private Delivery? lastDelivery;
    private long? firstAccepted;
    private DateTime? lastSent;
    private DateTime? lastReceived;
    private bool heardSinceLastDelivery;
    private bool heardWhileFailing;
    private string? otherName;
    private string? unreadable;

    /// <summary>Raised when a message with the friend's signature has arrived.</summary>
    public event Action? Heard;

    public string Url => settings.Url;

    public string Secret => settings.Secret;

    /// <summary>How many entries of the directory came through this friend.</summary>
    public int Entries { get; set; }

    public FriendSummary Summarize()
    {
        lock (gate)
        {
            return new FriendSummary(Url, current.Status, current.Detail, lastSent, lastReceived, Entries);
        }
    }

    public void RecordDelivery(Delivery delivery)
    {
        lock (gate)
        {
            // Heard between two failures: the friend is up, and only the way there is broken.
            heardWhileFailing = delivery.Fault is not null && lastDelivery?.Fault is not null && (heardSinceLastDelivery || heardWhileFailing);
            (lastDelivery, heardSinceLastDelivery) = (delivery, false);
            if (delivery.Fault is null)
            {
                lastSent = Now();
                firstAccepted ??= time.GetTimestamp();
            }

            Review();
        }
    }

    /// <param name="fault">Why the message could not be used, if it could not.</param>
    public void RecordMessage(string? fault)
    {
        lock (gate)
        {
            (lastReceived, heardSinceLastDelivery, otherName, unreadable) = (Now(), true, null, fault);
            Review();
        }

        Heard?.Invoke();
    }

    /// <summary>Notes a message that was signed with this friend's secret, but under another URL.</summary>
    public void RecordOtherName(string url)
    {
        lock (gate)
        {
            otherName = url;
            Review();
        }
    }

    /// <summary>Brings the state up to date. Silence shows only as time passes, so this is also called on a schedule.</summary>
    public void Review()
    {
        lock (gate)
        {
            var (before, after) = (current, Diagnose());
            current = after;
            if (after.Status != before.Status && after.Status != FriendStatus.Connecting)
            {
                var state = after.Status.ToWireName();
                LogState(logger, after.Status == FriendStatus.Ok ? LogLevel.Information : LogLevel.Warning, Url, state, after.Detail);
            }
        }
    }

    private Diagnosis Diagnose()
    {
        // If the friendship works under the listed name, the other name is a third server's that has the same secret.
        if (otherName is not null && (lastReceived is null || lastDelivery?.Fault is not null))
        {
            return Diagnosis.CallsItself(otherName);
        }

        if (lastDelivery?.Fault is { } fault)
        {
            return fault.Status == FriendStatus.Unreachable && heardWhileFailing
                ? fault with { Detail = $"{fault.Detail} Its own messages have arrived meanwhile, so check its PublicUrl and any firewall in front of it." }
                : fault;
        }

        if (unreadable is not null)
        {
            return new Diagnosis(FriendStatus.Refused, $"This server refused its last message. {unreadable}");
        }

        if (lastDelivery?.ClockAhead is { } ahead && ahead.Duration() > TolerableSkew)
        {
            return Diagnosis.Skewed(ahead);
        }

        return (firstAccepted, lastReceived) switch
        {
            (not null, not null) => Diagnosis.Ok,
            ({ } start, null) when time.GetElapsedTime(start) > TolerableSilence => Diagnosis.Silent(publicUrl),
            _ => Diagnosis.Connecting,
        };
    }

    private DateTime Now() => DateTime.UnixEpoch.AddSeconds(time.GetUtcNow().ToUnixTimeSeconds());

    [LoggerMessage("Friend {Url} ({State}): {Detail}")]
    private static partial void LogState(ILogger logger, LogLevel level, string url, string state, string detail);
}
