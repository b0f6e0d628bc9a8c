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
    internal LookupMatch(MibItem item, Oid suffix, DecodedIndex? index = null)
        : base(item)
    {
        Suffix = suffix.Length == 0 ? null : suffix;
        (Index, IndexRest, IndexNote) = (index?.Values, index?.Rest, index?.Note);
    }

    /// <summary>The arcs of the query after the item's OID, or null if there are none.</summary>
    [JsonPropertyOrder(1)]
    public Oid? Suffix { get; init; }

    /// <summary>The suffix of a column, decoded as far as it can be.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<IndexValue>? Index { get; init; }

    /// <summary>The arcs of the suffix that are left after <see cref="Index"/>.</summary>
    [JsonPropertyOrder(1)]
    public Oid? IndexRest { get; init; }

    /// <summary>How the suffix departs from the row's INDEX clause.</summary>
    [JsonPropertyOrder(1)]
    public string? IndexNote { get; init; }

    /// <summary>True when the suffix cannot be an instance: the module that defines the OID is missing.</summary>
    [JsonPropertyOrder(2)]
    public bool Partial => Suffix is not null && !HasInstances;

    /// <summary>The URL of a server that announces a later edition of the module, if there is one.</summary>
    [JsonPropertyOrder(3)]
    public string? NewerAt { get; init; }

    /// <summary>The operator's notes on the item, in the languages that were asked for. Null if there are none.</summary>
    [JsonPropertyOrder(4)]
    public IReadOnlyList<Note>? Notes { get; init; }
}

/// <summary>Narrows several matches to one.</summary>
public enum Preference
{
    /// <summary>The match whose module has the latest date.</summary>
    Latest,

    /// <summary>The match highest on the standards track, then the latest.</summary>
    Standard,
}
