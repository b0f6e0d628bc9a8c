using MibLookup.Client.Caching;

namespace MibLookup.Client.Servers;

/// <summary>Remembers the servers that kept a call waiting in vain. The marks are in the cache too, since the next call may be another process's.</summary>
internal sealed class SlowServers(CacheFolder folder, TimeProvider clock)
{
    public static readonly TimeSpan Rest = TimeSpan.FromSeconds(30);

    // A server that fails faster than this costs nothing to ask again, and is then back in use as soon as it is up.
    private static readonly TimeSpan Noticeable = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, long> failures = [];

    public bool IsResting(Uri server)
    {
        var marked = folder.LastWritten(Shelf.Slow, server.AbsoluteUri);
        lock (failures)
        {
            return (failures.TryGetValue(server.AbsoluteUri, out var failed) && clock.GetElapsedTime(failed) < Rest) || (clock.GetUtcNow().UtcDateTime - marked).Duration() < Rest;
        }
    }

    public void Failed(Uri server, TimeSpan after, bool timedOut)
    {
        if (timedOut || after >= Noticeable)
        {
            lock (failures)
            {
                failures[server.AbsoluteUri] = clock.GetTimestamp();
                folder.Mark(Shelf.Slow, server.AbsoluteUri, clock.GetUtcNow().UtcDateTime);
            }
        }
    }

    public void Answered(Uri server)
    {
        lock (failures)
        {
            failures.Remove(server.AbsoluteUri);
            folder.Drop(Shelf.Slow, server.AbsoluteUri);
        }
    }
}
