namespace MibLookup.Server.Federation;

/// <summary>
/// A clock that is never set, for the scheduler. Quartz fires by the time of day,
/// so an operator who puts a fast clock back by an hour would stop the heartbeats for that hour.
/// </summary>
internal sealed class SteadyClock(TimeProvider time) : TimeProvider
{
    private readonly DateTimeOffset startTime = time.GetUtcNow();
    private readonly long startTimestamp = time.GetTimestamp();

    public override long TimestampFrequency => time.TimestampFrequency;

    public override DateTimeOffset GetUtcNow() => startTime + time.GetElapsedTime(startTimestamp);

    public override long GetTimestamp() => time.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        time.CreateTimer(callback, state, dueTime, period);
}
