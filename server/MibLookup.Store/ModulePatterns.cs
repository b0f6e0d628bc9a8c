using System.IO.Enumeration;

namespace MibLookup.Store;

/// <summary>Module names in any case, where <c>*</c> stands for any characters and <c>?</c> for one.</summary>
public sealed class ModulePatterns(IEnumerable<string> patterns)
{
    private readonly string[] patterns = [.. patterns.Select(pattern => pattern.Replace("\\", "", StringComparison.Ordinal))];

    public bool IsEmpty => patterns.Length == 0;

    public bool Matches(string module) => Array.Exists(patterns, pattern => FileSystemName.MatchesSimpleExpression(pattern, module));

    /// <summary>The same test as SQL. It is for a view, which takes no parameters, so the patterns become quoted literals.</summary>
    internal string ToSql(string column) => IsEmpty ? "0" : string.Join(" OR ", patterns.Select(pattern =>
    {
        var like = pattern.Replace("'", "''").Replace("%", @"\%").Replace("_", @"\_").Replace('*', '%').Replace('?', '_');
        return $@"{column} LIKE '{like}' ESCAPE '\'";
    }));
}
