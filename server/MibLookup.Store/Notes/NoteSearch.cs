using System.Text.RegularExpressions;
using MibLookup.Model;
using MibLookup.Store.Reading;
using MibLookup.Store.Search;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Notes;

/// <summary>Finds items by their notes. Those are in any language, so they have an index of their own, with no English stemming.</summary>
internal static partial class NoteSearch
{
    private const int MostWords = 20;
    private const int SnippetLength = 200;

    // This many of the results from the modules' own words stay ahead of every note.
    private const int Leaders = 3;

    /// <summary>Mixes in the items that have all the words in one note.</summary>
    public static List<SearchResult> AddTo(List<SearchResult> results, Session session, SearchQuery query)
    {
        var noted = Find(session, query);
        if (noted.Count == 0)
        {
            return results;
        }

        var exact = results.FindAll(result => !result.Approximate);
        SearchResult[] mixed = [.. exact.Take(Leaders), .. noted.Take(Math.Max(1, query.Limit / 3)), .. exact, .. noted, .. results];
        return [.. mixed.DistinctBy(result => (result.Name, result.Oid, result.Oid is null ? result.Module : null)).Take(query.Limit)];
    }

    /// <summary>Makes a word of each character of the scripts that are written without spaces. A query then finds them as a phrase.</summary>
    public static string Spaced(string text) => UnspacedCharacter().Replace(text, " $0 ");

    private static List<SearchResult> Find(Session session, SearchQuery query)
    {
        var words = Word().Matches(query.Text).Select(word => word.Value).Take(MostWords).ToList();
        if (words.Count == 0)
        {
            return [];
        }

        // Ordered by length and not by FTS5's rank, whose statistics would count the notes of private modules.
        var hits = session.List(
            """
            SELECT item.Id, note.Kind, note.Language, note.Text, min(edition.Rank)
            FROM NoteWords CROSS JOIN ShownNotes AS note ON note.Id = NoteWords.rowid
            CROSS JOIN Items AS item ON item.Name = note.Name AND item.Name = note.Name COLLATE BINARY
            CROSS JOIN Shown AS edition ON edition.Id = item.EditionId AND edition.Name = note.Module
            WHERE NoteWords MATCH ?1 AND (?3 IS NULL OR item.Kind = ?3) AND (?4 IS NULL OR note.Module = ?4) AND (?5 IS NULL OR (+item.Oid >= ?5 AND +item.Oid < ?6))
            GROUP BY note.Id ORDER BY length(note.Text), note.Module, note.Name LIMIT ?2
            """,
            row => (Item: row.Long(0), Note: new Note(row.Text(1), row.Text(2), row.Text(3))),
            string.Join(' ', words.Select(word => $"\"{Spaced(word)}\"*")), 4L * query.Limit,
            (long?)query.Kind, query.Module, query.Subtree, query.Subtree is null ? null : OidKey.EndOfSubtree(query.Subtree));

        var stored = new StoredItems(session);
        return [.. hits.DistinctBy(hit => hit.Item).Take(query.Limit).Select(hit => ToResult(stored.ById(hit.Item).Item, hit.Note))];
    }

    private static SearchResult ToResult(MibItem item, Note note)
    {
        var text = string.Join(' ', note.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        var snippet = text.Length <= SnippetLength ? text : $"{text[..(char.IsHighSurrogate(text[SnippetLength - 1]) ? SnippetLength - 1 : SnippetLength)]} …";
        return new SearchResult(item.Module, item.Name, item.Kind, item.Oid, snippet) { Status = item.Status, Note = note };
    }

    [GeneratedRegex(@"[\p{L}\p{N}][\p{L}\p{N}\p{M}]*")]
    private static partial Regex Word();

    [GeneratedRegex(@"[\p{IsCJKUnifiedIdeographs}\p{IsCJKUnifiedIdeographsExtensionA}\p{IsHiragana}\p{IsKatakana}\p{IsThai}\p{IsLao}\p{IsKhmer}]")]
    private static partial Regex UnspacedCharacter();
}
