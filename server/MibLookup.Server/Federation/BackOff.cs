namespace MibLookup.Server.Federation;

/// <summary>The pause after a failed delivery. It doubles from one second up to a heartbeat, or five minutes if that is less.</summary>
internal sealed class BackOff(TimeSpan heartbeat, TimeProvider time)
{
    private const double FirstSeconds = 1;
    private const double LongestSeconds = 300;

    private readonly Lock gate = new();
    private double seconds;
    private long failedAt;
    private bool isEnded;

    public bool IsOver
    {
        get
        {
            lock (gate)
            {
                return isEnded || time.GetElapsedTime(failedAt).TotalSeconds >= seconds;
            }
        }
    }

    /// <summary>Cuts the pause short. During an attempt, this holds for the pause that follows if it fails.</summary>
    public void End()
    {
        lock (gate)
        {
            isEnded = true;
        }
    }

    public void BeginAttempt()
    {
        lock (gate)
        {
            // What was cut short stays over, also if this attempt finds nothing to send.
            (seconds, isEnded) = (isEnded ? 0 : seconds, false);
        }
    }

    public void Fail()
    {
        lock (gate)
        {
            seconds = Math.Clamp(2 * seconds, FirstSeconds, Math.Clamp(heartbeat.TotalSeconds, FirstSeconds, LongestSeconds));
            failedAt = time.GetTimestamp();
        }
    }

    public void Reset()
    {
        lock (gate)
        {
            seconds = 0;
        }
    }
}
