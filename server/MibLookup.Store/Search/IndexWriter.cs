using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Search;

/// <summary>
/// Writes to the FTS5 table. An entry's row id is its item's id, with <see cref="Standing.Place"/> in the bits above.
/// Matches come in the order of their row ids, so the likeliest come first and a query can stop early.
/// </summary>
internal sealed class IndexWriter
{
    public const int ItemBits = 36;

    private readonly List<(long Key, ReadOnlyMemory<byte> Tokens)> pending = [];

    public static void Remove(Session session, long firstItem, long count)
    {
        for (var place = 0; place < Standing.Places; place++)
        {
            session.Execute("DELETE FROM Words WHERE rowid >= ?1 AND rowid < ?2", Key(place, firstItem), Key(place, firstItem + count));
        }
    }

    public void Add(long firstItem, IEnumerable<IndexEntry> entries) =>
        pending.AddRange(entries.Select((entry, index) => (Key(entry.Place, firstItem + index), entry.Tokens)));

    /// <summary>Comes last in a transaction: FTS5 starts a new segment at each savepoint, and whenever a row id goes down.</summary>
    public void Flush(Session session)
    {
        pending.Sort((left, right) => left.Key.CompareTo(right.Key));
        foreach (var (key, tokens) in pending)
        {
            session.Execute("INSERT INTO Words (rowid, Tokens) VALUES (?1, ?2)", key, SqlValue.Blob(tokens));
        }

        pending.Clear();
    }

    private static long Key(long place, long item) => (place << ItemBits) + item;
}
