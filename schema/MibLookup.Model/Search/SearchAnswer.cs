using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>The items that match some words, best first.</summary>
public sealed record SearchAnswer(string Query, IReadOnlyList<SearchResult> Results);

/// <summary>One item. Its copies in other modules have no row of their own.</summary>
/// <param name="Oid">Null for a type.</param>
/// <param name="Snippet">Plain text: the part of the description, or the labels, that match best. Empty if the item has neither.</param>
public sealed record SearchResult(string Module, string Name, ItemKind Kind, Oid? Oid, string Snippet)
{
    public string? Status { get; init; }

    /// <summary>Whether the item lacks some of the words.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Approximate { get; init; }

    /// <summary>The server that found the item, if it was not the one that answers.</summary>
    public string? Source { get; init; }

    /// <summary>The note that has the words, if the item was found by one. The snippet is then its start.</summary>
    public Note? Note { get; init; }
}
