namespace MibLookup.Model;

/// <summary>The names that start with what has been typed so far.</summary>
public sealed record SuggestAnswer(string Query, IReadOnlyList<NameCompletion> Suggestions);

/// <summary>An item's name or, if there is no <paramref name="Kind"/>, a module's.</summary>
public sealed record NameCompletion(string Name, string Module, ItemKind? Kind);
