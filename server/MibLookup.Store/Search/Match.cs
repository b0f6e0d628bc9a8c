namespace MibLookup.Store.Search;

/// <summary>Builds FTS5 queries from <see cref="Tokens"/>.</summary>
internal static class Match
{
    public static string Token(string token) => $"\"{token}\"";

    public static string Prefix(string token) => Token(token) + "*";

    public static string All(IEnumerable<string> matches) => $"({string.Join(" AND ", matches)})";

    public static string Any(IEnumerable<string> matches) => $"({string.Join(" OR ", matches)})";

    public static string InName(QueryTerm term) => term.IsPrefix ? Prefix(Tokens.InName(term.Text)) : Token(Tokens.InName(term.Text));

    public static string Anywhere(QueryTerm term) => term.IsPrefix ? InName(term) : Any([InName(term), Token(term.Text)]);
}
