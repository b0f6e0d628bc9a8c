using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>A page of who holds which module. Pass <paramref name="Next"/> as <c>after</c> to get the following page.</summary>
public sealed record DirectoryPage(
    IReadOnlyList<ModuleHolder> Entries,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Next);

/// <summary>A server that holds a module.</summary>
/// <param name="Via">The friend that told of it. Null for the server's own modules.</param>
public sealed record ModuleHolder(
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] Oid? Identity,
    string Source,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] DateTime? LastUpdated,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Via,
    int Hops,
    string? Digest,
    bool Restricted);
