using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>The items that match a query, latest first.</summary>
public sealed record LookupAnswer(string Query, IReadOnlyList<LookupMatch> Matches);

/// <summary>An item, and what was left of the query after it.</summary>
public sealed record LookupMatch : MibItem
{
    public LookupMatch()
    {
    }

    [SetsRequiredMembers]
    public LookupMatch(MibItem item, Oid suffix)
        : base(item)
    {
        Suffix = suffix.Length == 0 ? null : suffix;
    }

    /// <summary>The arcs of the query after the item's OID, or null if there are none.</summary>
    [JsonPropertyOrder(1)]
    public Oid? Suffix { get; init; }

    /// <summary>True when the suffix cannot be an instance: the module that defines the OID is missing.</summary>
    [JsonPropertyOrder(2)]
    public bool Partial => Suffix is not null && !HasInstances;
}

/// <summary>Narrows several matches to one.</summary>
public enum Preference
{
    /// <summary>The match whose module has the latest date.</summary>
    Latest,

    /// <summary>The match highest on the standards track, then the latest.</summary>
    Standard,
}
