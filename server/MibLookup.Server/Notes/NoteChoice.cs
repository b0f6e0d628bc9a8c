using MibLookup.Model;
using MibLookup.Store;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace MibLookup.Server.Notes;

/// <summary>Chooses notes by <c>Accept-Language</c>: of each kind, those in the reader's best language.</summary>
internal static class NoteChoice
{
    /// <summary>Adds each match's notes. An answer with none to add comes back as it is, and costs no allocation.</summary>
    public static LookupAnswer WithNotes(this LookupAnswer answer, Catalog catalog, HttpRequest request)
    {
        LookupMatch[]? noted = null;
        for (var index = 0; index < answer.Matches.Count; index++)
        {
            if (catalog.Notes.On(answer.Matches[index]) is [_, ..] notes)
            {
                noted ??= [.. answer.Matches];
                noted[index] = noted[index] with { Notes = Choose(notes, request.Headers.AcceptLanguage) is [_, ..] chosen ? chosen : null };
            }
        }

        if (noted is null)
        {
            return answer;
        }

        request.HttpContext.Response.Headers.Append(HeaderNames.Vary, HeaderNames.AcceptLanguage);
        return answer with { Matches = noted };
    }

    public static IReadOnlyList<Note> Choose(IReadOnlyList<Note> notes, StringValues acceptLanguage)
    {
        if (!StringWithQualityHeaderValue.TryParseList(acceptLanguage, out var parsed))
        {
            return notes;
        }

        var ranges = parsed.OrderByDescending(range => range.Quality ?? 1).ToLookup(range => range.Quality != 0, range => range.Value.ToString());
        var welcome = notes.Where(note => !ranges[false].Any(refused => IsWithin(note.Language, refused)));
        var best = welcome.GroupBy(note => note.Kind).SelectMany(kind => ranges[true].Select(range => Matching([.. kind], range)).FirstOrDefault(found => found.Count > 0) ?? []).ToList();
        return [.. notes.Where(note => note.Language is "zxx" or "und" || best.Contains(note))];
    }

    // The range itself, else its variants, else the same for ever shorter ranges: de-CH, then de, then de-AT.
    private static List<Note> Matching(List<Note> notes, string range)
    {
        for (; range.Length > 0; range = range[..Math.Max(0, range.LastIndexOf('-'))])
        {
            var within = notes.FindAll(note => range == "*" || IsWithin(note.Language, range));
            if (within.Count > 0)
            {
                return within.Find(note => note.Language.Length == range.Length) is { } exact ? [exact] : within;
            }
        }

        return [];
    }

    // RFC 4647, section 3.3.1.
    private static bool IsWithin(string tag, string range) =>
        tag.StartsWith(range, StringComparison.OrdinalIgnoreCase) && (tag.Length == range.Length || tag[range.Length] == '-');
}
