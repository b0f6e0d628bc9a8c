using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store;

/// <summary>Writes directory entries. A top node's id starts with its entry's, so the nodes of an entry need no index.</summary>
internal static class DirectoryWriter
{
    public const string NodeBits = "32";

    private const string OfEntry = $"FROM DirectoryNodes WHERE Id >= ?1 << {NodeBits} AND Id < (?1 + 1) << {NodeBits}";

    public static string KeyOf(DirectoryEntry entry) => $"{entry.Announcement.Module.Name} {entry.Announcement.Module.Identity} {entry.Announcement.Source}";

    public static List<TopNode> NodesOf(Session session, long entryId) =>
        session.List("SELECT Name, Oid " + OfEntry, row => new TopNode(row.Text(0), row.Oid(1)!), entryId);

    public static void Apply(Session session, IReadOnlyList<DirectoryEntry> saved, IReadOnlyList<DirectoryEntry> removed)
    {
        foreach (var entry in removed)
        {
            session.Execute("DELETE " + OfEntry, session.Number("DELETE FROM Directory WHERE Key = ?1 RETURNING Id", KeyOf(entry)));
        }

        foreach (var entry in saved)
        {
            Save(session, entry);
        }
    }

    private static void Save(Session session, DirectoryEntry entry)
    {
        var (announcement, module, key) = (entry.Announcement, entry.Announcement.Module, KeyOf(entry));
        var knownId = session.First("SELECT Id FROM Directory WHERE Key = ?1", row => (long?)row.Long(0), key);
        if (knownId is not null)
        {
            session.Execute("DELETE FROM Directory WHERE Id = ?1", knownId);
        }

        // A failure rolls back the whole transaction anyway, and OR FAIL spares SQLite a journal for each statement.
        session.Execute(
            """
            INSERT OR FAIL INTO Directory (Id, Key, Name, Identity, LastUpdated, Digest, Restricted, Source, Timestamp, Expires, Hops, Withdrawn, Via, InReserve)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14)
            """,
            knownId, key, module.Name, module.Identity, module.LastUpdated, module.Digest, module.Restricted, announcement.Source,
            announcement.Timestamp, announcement.Expires, announcement.Hops, announcement.Withdrawn, entry.Via, entry.InReserve);
        var id = knownId ?? session.LastInsertedId;

        // Most announcements only renew one that is held.
        if (knownId is not null)
        {
            if (NodesOf(session, id).SequenceEqual(module.TopNodes))
            {
                return;
            }

            session.Execute("DELETE " + OfEntry, id);
        }

        foreach (var (position, node) in module.TopNodes.Index())
        {
            session.Execute($"INSERT OR FAIL INTO DirectoryNodes (Id, Name, Oid) VALUES ((?1 << {NodeBits}) + ?2, ?3, ?4)", id, position, node.Name, node.Oid);
        }
    }
}
