using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>What an operator has written about an item, such as a translation or the matching command.</summary>
/// <param name="Kind">A word of the operator's choice, such as <c>description</c> or <c>cli</c>.</param>
/// <param name="Language">A BCP 47 tag.</param>
public sealed record Note(string Kind, string Language, string Text);

/// <summary>A note, with the item that it is about. An item has one note of each kind in each language.</summary>
public sealed record ItemNote(string Module, string Name, string Kind, string Language, string Text);

/// <summary>A page of notes. Pass <paramref name="Next"/> as <c>after</c> to get the following page.</summary>
public sealed record NotePage(
    IReadOnlyList<ItemNote> Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Next);

/// <summary>What writing some notes did.</summary>
/// <param name="UnknownItems">The items that no module in the store defines. Their notes are kept, and show once one does.</param>
public sealed record NoteReport(int Added, int Changed, int Unchanged, IReadOnlyList<ItemReference> UnknownItems);
