using MibLookup.Model;

namespace MibLookup.Cli.Output;

/// <summary>Phrases that several commands use.</summary>
internal static class Wording
{
    private const int MostSubtreesNamed = 10;

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    public static string Name(string? module, string? name, Oid? suffix) => suffix is null ? $"{module}::{name}" : $"{module}::{name}.{suffix}";

    public static string Partial(string query, string nearest, bool fromCache) =>
        $"Partial match: {query} is below {nearest}, but the module that defines it is {(fromCache ? "not in the cache" : "missing")}.";

    public static IEnumerable<string> Unknown(WalkReport report, bool fromCache)
    {
        foreach (var subtree in report.Unknown.OrderByDescending(subtree => subtree.Count).Take(MostSubtreesNamed))
        {
            yield return $"No {(fromCache ? "cached " : "")}module defines {subtree.Oid}{(subtree.Name is null ? "" : $", {subtree.Name}")} ({Count(subtree.Count, "OID")}).";
        }

        if (report.Unknown.Count > MostSubtreesNamed)
        {
            yield return $"And {Count(report.Unknown.Count - MostSubtreesNamed, "more subtree")}, which --json lists.";
        }
    }
}
