using System.Collections.Concurrent;

namespace MibLookup.Server;

/// <summary>Remembers things for a while. Outsiders choose the keys, so a full memo starts afresh instead of growing.</summary>
internal sealed class Memo<TKey, TValue>(TimeProvider clock, int capacity)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Note> notes = new();
    private int added;

    /// <param name="version">Of whatever the value was worked out from. A note of another version does not count.</param>
    public bool TryGet(TKey key, out TValue value, long version = 0)
    {
        var found = notes.TryGetValue(key, out var note) && note.Version == version && clock.GetUtcNow() < note.Expires;
        value = found ? note!.Value : default!;
        return found;
    }

    public TValue Set(TKey key, TValue value, TimeSpan lifetime, long version = 0)
    {
        if (!notes.ContainsKey(key) && Interlocked.Increment(ref added) > capacity)
        {
            notes.Clear();
            added = 1;
        }

        notes[key] = new Note(value, clock.GetUtcNow() + lifetime, version);
        return value;
    }

    private sealed record Note(TValue Value, DateTimeOffset Expires, long Version);
}
