using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store;

internal sealed record DirectorySlice(IReadOnlyList<DirectoryEntry> Entries, string? Next);

public sealed record DirectoryRoute(string Via, string Source, int Modules, int Hops);

/// <summary>Which server holds which module. Only <see cref="LoadAll"/> reads the entries' top nodes.</summary>
internal sealed class DirectoryStore
{
    private const string Columns = "entry.Name, Identity, LastUpdated, Digest, Restricted, Source, Timestamp, Expires, Hops, Withdrawn, Via, InReserve";
    private const string Select = $"SELECT {Columns} FROM Directory AS entry";
    private const string ByNode = $"SELECT {Columns}, node.Name FROM DirectoryNodes AS node CROSS JOIN Directory AS entry ON entry.Id = node.Id >> {DirectoryWriter.NodeBits}";
    private const string LiveElsewhere = "NOT Withdrawn AND Expires > ?1 AND Via IS NOT NULL";

    private readonly Writer writer;
    private readonly SessionPool readers;
    private long version;
    private volatile bool isEmpty;

    internal DirectoryStore(Writer writer, SessionPool readers)
    {
        (this.writer, this.readers) = (writer, readers);
        isEmpty = readers.Read(HasNoOtherSource);
    }

    public event Action? Changed;

    /// <summary>Grows with each change.</summary>
    public long Version => Interlocked.Read(ref version);

    /// <summary>Whether no other server's entry is held. It reads nothing.</summary>
    public bool IsEmpty => isEmpty;

    /// <exception cref="StoreException">Nothing was written.</exception>
    public void Apply(IReadOnlyList<DirectoryEntry> saved, IReadOnlyList<DirectoryEntry> removed)
    {
        if (saved.Count + removed.Count == 0)
        {
            return;
        }

        isEmpty = writer.Write(session =>
        {
            DirectoryWriter.Apply(session, saved, removed);
            return HasNoOtherSource(session);
        });
        Interlocked.Increment(ref version);
        Changed?.Invoke();
    }

    public IReadOnlyList<DirectoryEntry> LoadAll() => readers.Read(session =>
        session.List($"SELECT {Columns}, Id FROM Directory AS entry", row => Read(row, DirectoryWriter.NodesOf(session, row.Long(12)))));

    /// <summary>The live entries, this server's own included.</summary>
    public DirectorySlice Page(string? module, string? after, int limit, DateTime now)
    {
        const string Rest = " NOT Withdrawn AND Expires > ?1 AND Key > ?2 ORDER BY Key LIMIT ?3";
        var entries = readers.Read(session => module is null ? session.List(Select + " WHERE" + Rest, Read, now, after ?? "", limit + 1L)
            : session.List(Select + " WHERE Name = ?4 AND" + Rest, Read, now, after ?? "", limit + 1L, module));
        return entries.Count > limit ? new DirectorySlice(entries[..limit], DirectoryWriter.KeyOf(entries[limit - 1])) : new DirectorySlice(entries, Next: null);
    }

    public IReadOnlyList<DirectoryEntry> Named(string module, DateTime now) =>
        readers.Read(session => session.List($"{Select} WHERE Name = ?2 AND {LiveElsewhere}", Read, now, module));

    public IReadOnlyList<DirectoryEntry> Withdrawn(string module) =>
        readers.Read(session => session.List($"{Select} WHERE Name = ?1 AND Withdrawn AND Via IS NOT NULL", Read, module));

    /// <summary>The entries with a top node at or above an OID, the longest first.</summary>
    public IReadOnlyList<(DirectoryEntry Entry, TopNode Node)> Covering(Oid oid, DateTime now) => readers.Read(session =>
        Enumerable.Range(1, oid.Length).Reverse().Select(oid.Prefix)
            .SelectMany(prefix => session.List($"{ByNode} WHERE node.Oid = ?2 AND {LiveElsewhere} LIMIT 1000", row => (Read(row), new TopNode(row.Text(12), prefix)), now, prefix))
            .ToList());

    public IReadOnlyList<DirectoryEntry> WithTopNode(string name, DateTime now) =>
        readers.Read(session => session.List($"{ByNode} WHERE node.Name = ?2 AND {LiveElsewhere} LIMIT 1000", Read, now, name));

    /// <summary>The entry with the fewest hops of each source, the source with the most modules first.</summary>
    public IReadOnlyList<DirectoryEntry> OneOfEachSource(DateTime now) => readers.Read(session =>
        session.List($"SELECT {Columns}, min(Hops) FROM Directory AS entry WHERE {LiveElsewhere} GROUP BY Source ORDER BY count(*) DESC, Source", Read, now));

    /// <summary>How many live entries of each source came through each friend.</summary>
    public IReadOnlyList<DirectoryRoute> Routes(DateTime now) => readers.Read(session => session.List(
        $"SELECT Via, Source, count(*), min(Hops) FROM Directory WHERE {LiveElsewhere} GROUP BY Via, Source ORDER BY count(*) DESC, Source",
        row => new DirectoryRoute(row.Text(0), row.Text(1), row.Int(2), row.Int(3)), now));

    /// <summary>The unrestricted entries whose text is not in the store. One with no digest counts as held once a copy from its source is.</summary>
    public IReadOnlyList<DirectoryEntry> NotHeld(DateTime now) => readers.Read(session => session.List(
        $"""
        {Select} WHERE {LiveElsewhere} AND NOT Restricted
            AND NOT EXISTS (SELECT 1 FROM Editions AS held WHERE held.Digest = entry.Digest)
            AND NOT EXISTS (SELECT 1 FROM Editions AS held WHERE entry.Digest IS NULL AND held.Name = entry.Name AND held.FetchedFrom = entry.Source)
        """,
        Read, now));

    private static bool HasNoOtherSource(Session session) => session.Number("SELECT 1 FROM Directory WHERE Via IS NOT NULL LIMIT 1") == 0;

    private static DirectoryEntry Read(Statement row) => Read(row, []);

    private static DirectoryEntry Read(Statement row, IReadOnlyList<TopNode> nodes)
    {
        var offer = new ModuleOffer(row.Text(0), row.Oid(1), row.Time(2), row.TextOrNull(3), nodes) { Restricted = row.Bool(4) };
        var (timestamp, expires) = (row.Time(6)!.Value, row.Time(7)!.Value);
        var announcement = new Announcement(offer, row.Text(5), timestamp, expires - timestamp) { Hops = row.Int(8), Withdrawn = row.Bool(9) };
        return new DirectoryEntry(announcement, row.TextOrNull(10)) { InReserve = row.Bool(11) };
    }
}
