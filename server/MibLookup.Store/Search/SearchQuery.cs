using MibLookup.Model;

namespace MibLookup.Store.Search;

/// <summary>What to search for. <paramref name="Text"/> is only ever words: no character in it has a special meaning.</summary>
public sealed record SearchQuery(string Text, int Limit = SearchQuery.DefaultLimit)
{
    public const int DefaultLimit = 25;

    public ItemKind? Kind { get; init; }

    /// <summary>A module's name, in any case.</summary>
    public string? Module { get; init; }

    /// <summary>Keeps the items at and below this OID.</summary>
    public Oid? Subtree { get; init; }
}
