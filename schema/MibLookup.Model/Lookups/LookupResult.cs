namespace MibLookup.Model;

/// <summary>How a lookup ended.</summary>
internal abstract record LookupResult
{
    private LookupResult()
    {
    }

    /// <summary>At least one item matches. <paramref name="Oid"/> is the whole OID asked for, if the query names just one.</summary>
    public sealed record Found(LookupAnswer Answer, Oid? Oid) : LookupResult;

    /// <summary>The query is well formed, and nothing matches it.</summary>
    public sealed record NotFound(string Reason, IReadOnlyList<string> Suggestions) : LookupResult
    {
        /// <summary>The name in the query at which the lookup failed, if it failed at one.</summary>
        public string? UnknownName { get; init; }
    }

    public sealed record Malformed(string Reason) : LookupResult;
}
