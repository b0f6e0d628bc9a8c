namespace MibLookup.Model;

/// <summary>The items that a lookup draws on: a server's store, or a client's cache.</summary>
internal interface IItemIndex
{
    /// <summary>The items with this name in any case, from every edition, a module's better edition first.</summary>
    IReadOnlyList<IndexedItem> Named(string name);

    /// <summary>The items at the longest prefix of <paramref name="oid"/> that has any, in the same order.</summary>
    IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid);

    /// <summary>Names to offer for one that is unknown.</summary>
    IReadOnlyList<string> Suggest(string name);
}

/// <summary>An item, with what is known of the edition that it comes from.</summary>
internal sealed record IndexedItem(MibItem Item, bool IsCurrent, DateTime? LastUpdated, StandardsStatus? Standard)
{
    /// <summary>An undated standard module counts as its RFC's year.</summary>
    public DateTime Date => LastUpdated ?? (Standard is null ? DateTime.MinValue : new DateTime(Standard.Year, 1, 1, 0, 0, 0, DateTimeKind.Utc));
}
