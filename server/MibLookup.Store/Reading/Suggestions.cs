using MibLookup.Model;
using MibLookup.Store.Sqlite;

namespace MibLookup.Store.Reading;

/// <summary>Finds near names through the name indexes alone, so the cost does not grow with the store.</summary>
internal static class Suggestions
{
    private const int LongestName = 80;
    private const string Alphabet = "abcdefghijklmnopqrstuvwxyz0123456789-";

    public static IReadOnlyList<string> Items(Session session, string name) =>
        Find(session, name, "SELECT item.Name FROM Items AS item CROSS JOIN Shown AS edition ON edition.Id = item.EditionId", "item.Name");

    public static IReadOnlyList<string> Modules(Session session, string name) => Find(session, name, "SELECT Name FROM Shown", "Name");

    private static IReadOnlyList<string> Find(Session session, string name, string select, string column)
    {
        if (name.Length is 0 or > LongestName)
        {
            return [];
        }

        // Neighbours in the index catch any number of slips late in the name. Variants catch one slip anywhere.
        var candidates = Names($"{select} WHERE {column} >= ?1 ORDER BY {column} LIMIT 200", name);
        candidates.AddRange(Names($"{select} WHERE {column} < ?1 ORDER BY {column} DESC LIMIT 200", name));
        var exact = $"{select} WHERE {column} = ?1 LIMIT 1";
        candidates.AddRange(OneSlipFrom(name).SelectMany(variant => Names(exact, variant)));
        return NearNames.Closest(name, candidates);

        List<string> Names(string sql, string argument) => session.List(sql, row => row.Text(0), argument);
    }

    private static IEnumerable<string> OneSlipFrom(string name)
    {
        for (var index = 0; index < name.Length; index++)
        {
            var (before, after) = (name[..index], name[(index + 1)..]);
            yield return before + after;
            yield return after.Length > 0 ? $"{before}{after[0]}{name[index]}{after[1..]}" : name;
            foreach (var letter in Alphabet)
            {
                yield return $"{before}{letter}{after}";
                yield return $"{before}{letter}{name[index]}{after}";
            }
        }
    }
}
