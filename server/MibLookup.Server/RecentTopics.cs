namespace MibLookup.Server;

/// <summary>Remembers what has come up lately, so that neither retries nor a hostile sender can flood the log.</summary>
internal sealed class RecentTopics(int capacity, TimeProvider time)
{
    private static readonly TimeSpan Memory = TimeSpan.FromHours(1);

    private readonly Lock gate = new();
    private readonly Dictionary<string, long> lastSeen = [];

    /// <summary>True if the topic has not come up for an hour, and there is room for it.</summary>
    public bool IsNew(string topic)
    {
        lock (gate)
        {
            ForgetOld();
            var isKnown = lastSeen.ContainsKey(topic);
            if (!isKnown && lastSeen.Count >= capacity)
            {
                return false;
            }

            lastSeen[topic] = time.GetTimestamp();
            return !isKnown;
        }
    }

    public IReadOnlyList<string> List()
    {
        lock (gate)
        {
            ForgetOld();
            return [.. lastSeen.Keys.Order(StringComparer.Ordinal)];
        }
    }

    private void ForgetOld()
    {
        foreach (var (topic, seen) in lastSeen)
        {
            if (time.GetElapsedTime(seen) > Memory)
            {
                lastSeen.Remove(topic);
            }
        }
    }
}
