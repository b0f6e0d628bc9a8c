using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Notes;

/// <summary>Which notes to list. Null keeps all. A language also keeps its variants, as <c>de</c> does <c>de-CH</c>.</summary>
public sealed record NoteFilter(string? Module = null, string? Name = null, string? Kind = null, string? Language = null);

/// <summary>Reads the notes that a catalog shows.</summary>
public sealed class NoteReader
{
    // No part of a note's key can hold it.
    private const char CursorSeparator = '/';

    private readonly SessionPool sessions;
    private readonly StoreVersion version;
    private readonly Lock reloading = new();
    private volatile NotedNames noted = new(StoreVersion: -1, NotesVersion: -1, []);

    internal NoteReader(SessionPool sessions, StoreVersion version) => (this.sessions, this.version) = (sessions, version);

    internal bool IsEmpty => NamesWithNotes().Count == 0;

    /// <summary>Every lookup asks, so the database is read only for a name that is known to have notes.</summary>
    public IReadOnlyList<Note> On(MibItem item) => NamesWithNotes().Contains(item.Name) ? Read(item) : [];

    /// <summary>By module, name, kind and language.</summary>
    public NotePage List(NoteFilter filter, string? after, int limit)
    {
        string[] start = [.. (after ?? "").Split(CursorSeparator), "", "", ""];
        var notes = sessions.Read(session => session.List(
            """
            SELECT Module, Name, Kind, Language, Text FROM ShownNotes
            WHERE (Module, Name, Kind, Language) > (?1, ?2, ?3, ?4) AND (?5 IS NULL OR Module = ?5) AND (?6 IS NULL OR Name = ?6) AND (?7 IS NULL OR Kind = ?7)
                AND (?8 IS NULL OR instr(lower(Language) || '-', lower(?8) || '-') = 1)
            ORDER BY Module, Name, Kind, Language LIMIT ?9
            """,
            row => new ItemNote(row.Text(0), row.Text(1), row.Text(2), row.Text(3), row.Text(4)),
            start[0], start[1], start[2], start[3], filter.Module, filter.Name, filter.Kind, filter.Language, limit + 1L));
        return notes.Count > limit && notes[limit - 1] is var last
            ? new NotePage(notes[..limit], string.Join(CursorSeparator, last.Module, last.Name, last.Kind, last.Language))
            : new NotePage(notes, Next: null);
    }

    public int Count(string? module = null) =>
        (int)sessions.Read(session => session.Number("SELECT count(*) FROM ShownNotes WHERE ?1 IS NULL OR Module = ?1", module));

    private List<Note> Read(MibItem item) => sessions.Read(session => session.List(
        "SELECT Kind, Language, Text FROM ShownNotes WHERE Module = ?1 AND Name = ?2 ORDER BY Kind, Language",
        row => new Note(row.Text(0), row.Text(1), row.Text(2)), item.Module, item.Name));

    private HashSet<string> NamesWithNotes()
    {
        var current = version.Current;
        if (noted.StoreVersion < current)
        {
            lock (reloading)
            {
                noted = noted.StoreVersion < current ? Reload(current) : noted;
            }
        }

        return noted.Names;
    }

    // An import raises the store's version over and over, and changes no note.
    private NotedNames Reload(long storeVersion) => sessions.Read(session => NoteWriter.VersionIn(session) is var notesVersion && notesVersion == noted.NotesVersion
        ? noted with { StoreVersion = storeVersion }
        : new NotedNames(storeVersion, notesVersion, [.. session.List("SELECT Name FROM ShownNotes", row => row.Text(0))]));

    private sealed record NotedNames(long StoreVersion, long NotesVersion, HashSet<string> Names);
}
