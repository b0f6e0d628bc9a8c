using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store;

/// <summary>Counts downloads and misses. Counting touches only memory; the counts are saved every few seconds and at the end.</summary>
public sealed class Usage : IDisposable
{
    private const long Download = 0, Miss = 1;

    // Anyone can cause a miss, so their number and length are bounded.
    private const int MostMisses = 10_000;
    private const int LongestMiss = 200;

    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(10);

    private readonly Writer writer;
    private readonly SessionPool readers;
    private readonly ITimer timer;
    private readonly Lock counting = new();
    private readonly Lock saving = new();
    private Dictionary<(long Kind, string Name), long> unsaved = [];

    internal Usage(Writer writer, SessionPool readers, TimeProvider clock)
    {
        (this.writer, this.readers) = (writer, readers);
        timer = clock.CreateTimer(_ => Save(), null, SaveEvery, SaveEvery);
    }

    public void CountDownload(string module) => Count(Download, module);

    /// <summary>Counts a name, a module or a subtree that was asked for and is not known.</summary>
    public void CountMiss(string query)
    {
        if (query.Length <= LongestMiss)
        {
            Count(Miss, query);
        }
    }

    public long DownloadsOf(string module)
    {
        Save();
        return readers.Read(session => session.Number("SELECT Count FROM Usage WHERE Kind = ?1 AND Name = ?2", Download, module));
    }

    /// <summary>The most downloaded of the modules that a catalog shows.</summary>
    public IReadOnlyList<UsageCount> MostDownloaded(Catalog catalog, int limit)
    {
        Save();
        return catalog.Read(session => session.List(
            "SELECT Name, Count FROM Usage WHERE Kind = ?1 AND EXISTS (SELECT 1 FROM Shown WHERE Shown.Name = Usage.Name) ORDER BY Count DESC, Name LIMIT ?2",
            Read, Download, limit));
    }

    /// <summary>These are other people's queries, so they are for the operator only.</summary>
    public IReadOnlyList<UsageCount> MostMissed(int limit)
    {
        Save();
        return readers.Read(session => session.List("SELECT Name, Count FROM Usage WHERE Kind = ?1 ORDER BY Count DESC, Name LIMIT ?2", Read, Miss, limit));
    }

    public void Dispose()
    {
        timer.Dispose();
        Save();
    }

    private static UsageCount Read(Statement row) => new(row.Text(0), row.Long(1));

    private void Count(long kind, string name)
    {
        lock (counting)
        {
            if (unsaved.TryGetValue((kind, name), out var count) || kind == Download || unsaved.Count < MostMisses)
            {
                unsaved[(kind, name)] = count + 1;
            }
        }
    }

    private void Save()
    {
        lock (saving)
        {
            Dictionary<(long Kind, string Name), long> counts;
            lock (counting)
            {
                (counts, unsaved) = (unsaved, []);
            }

            try
            {
                if (counts.Count > 0)
                {
                    writer.Write(session => Write(session, counts));
                }
            }
            catch (StoreException)
            {
                // A few seconds of counts are not worth failing for, and whatever else writes will report the cause.
            }
        }
    }

    private static void Write(Session session, Dictionary<(long Kind, string Name), long> counts)
    {
        foreach (var ((kind, name), count) in counts)
        {
            session.Execute("INSERT INTO Usage (Kind, Name, Count) VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET Count = Count + ?3", kind, name, count);
        }

        session.Execute("DELETE FROM Usage WHERE rowid IN (SELECT rowid FROM Usage WHERE Kind = ?1 ORDER BY Count DESC, rowid DESC LIMIT -1 OFFSET ?2)", Miss, MostMisses);
    }
}
