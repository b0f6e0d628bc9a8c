using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>One edition of a module, as lists show it.</summary>
public record ModuleSummary
{
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    /// <summary>The OID of the MODULE-IDENTITY. SMIv1 modules have none.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public Oid? Identity { get; init; }

    /// <summary>The LAST-UPDATED clause, in UTC.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public DateTime? LastUpdated { get; init; }

    [JsonPropertyOrder(-1)]
    public Origin Origin { get; init; }

    /// <summary>The SHA-256 of the edition's source, in hex. It is the value for <c>?edition=</c>.</summary>
    [JsonPropertyOrder(-1)]
    public required string Digest { get; init; }
}

/// <summary>One edition of a module, with all that it defines in source order.</summary>
public sealed record MibModule : ModuleSummary
{
    /// <summary><c>SMIv1</c> or <c>SMIv2</c>.</summary>
    public required string Language { get; init; }

    public StandardsStatus? Standard { get; init; }

    public string? Organization { get; init; }

    public string? Contact { get; init; }

    public string? Description { get; init; }

    public required IReadOnlyList<ModuleRevision> Revisions { get; init; }

    public required IReadOnlyList<ModuleImport> Imports { get; init; }

    public required IReadOnlyList<MibItem> Items { get; init; }
}

/// <summary>A REVISION clause. The date is null if it is not a valid one.</summary>
public sealed record ModuleRevision(DateTime? Date, string? Description);

public record ModuleImport(string Module, IReadOnlyList<string> Names);

/// <summary>An import, and whether the server holds the module.</summary>
public sealed record ImportStatus(string Module, IReadOnlyList<string> Names, bool Available);

public sealed record ImportList(IReadOnlyList<ImportStatus> Imports);

/// <summary>A page of modules. Pass <paramref name="Next"/> as <c>after</c> to get the following page.</summary>
public sealed record ModulePage(
    IReadOnlyList<ModuleSummary> Modules,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Next);
