namespace MibLookup.Server.Tests.Federation;

/// <summary>A clock that runs like the real one, but can be set wrong or made to skip time.</summary>
internal sealed class ShiftedClock : TimeProvider
{
    public TimeSpan Skew { get; init; }

    public TimeSpan Skipped { get; set; }

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Skew + Skipped;

    public override long GetTimestamp() => base.GetTimestamp() + (long)(Skipped.TotalSeconds * TimestampFrequency);
}
