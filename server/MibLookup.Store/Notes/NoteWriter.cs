using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Notes;

/// <summary>Writes notes. Each call is one transaction.</summary>
public sealed class NoteWriter
{
    private const string ByKey = "Module = ?1 AND Name = ?2 AND Kind = ?3 AND Language = ?4";

    private readonly Writer writer;

    internal NoteWriter(Writer writer) => this.writer = writer;

    /// <summary>Adds the notes, or replaces the text of those that exist.</summary>
    /// <exception cref="StoreException">Nothing was written.</exception>
    public NoteReport Put(IReadOnlyList<ItemNote> notes) => writer.Write(session =>
    {
        var (added, changed) = (0, 0);
        foreach (var (module, name, kind, language, text) in notes)
        {
            var (id, oldText) = session.First($"SELECT Id, Text FROM Notes WHERE {ByKey}", row => (row.Long(0), (string?)row.Text(1)), module, name, kind, language);
            if (oldText == text)
            {
                continue;
            }

            if (oldText is null)
            {
                added++;
            }
            else
            {
                changed++;
                Delete(session, id);
            }

            session.Execute("INSERT INTO Notes (Module, Name, Kind, Language, Text) VALUES (?1, ?2, ?3, ?4, ?5)", module, name, kind, language, text);
            session.Execute("INSERT INTO NoteWords (rowid, Text) VALUES (?1, ?2)", session.LastInsertedId, NoteSearch.Spaced(text));
        }

        if (added + changed > 0)
        {
            RaiseVersions(session);
        }

        var unknown = notes.Select(note => new ItemReference(note.Module, note.Name)).Distinct().Where(item => !IsDefined(session, item));
        return new NoteReport(added, changed, notes.Count - added - changed, [.. unknown]);
    });

    /// <returns>Whether there was such a note.</returns>
    public bool Delete(string module, string name, string kind, string language) => writer.Write(session =>
    {
        var id = session.Number($"SELECT Id FROM Notes WHERE {ByKey}", module, name, kind, language);
        if (id > 0)
        {
            Delete(session, id);
            RaiseVersions(session);
        }

        return id > 0;
    });

    internal static long VersionIn(Session session) => session.Number("SELECT Value FROM Counters WHERE Name = 'notes'");

    private static void RaiseVersions(Session session)
    {
        session.Execute("INSERT INTO Counters (Name, Value) VALUES ('notes', 1) ON CONFLICT DO UPDATE SET Value = Value + 1");
        StoreVersion.Raise(session);
    }

    private static void Delete(Session session, long id)
    {
        session.Execute("DELETE FROM Notes WHERE Id = ?1", id);
        session.Execute("DELETE FROM NoteWords WHERE rowid = ?1", id);
    }

    private static bool IsDefined(Session session, ItemReference item) => session.Number(
        "SELECT 1 FROM Items AS item CROSS JOIN Editions AS edition ON edition.Id = item.EditionId WHERE item.Name = ?2 AND item.Name = ?2 COLLATE BINARY AND edition.Name = ?1",
        item.Module, item.Name) > 0;
}
