using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>What the OIDs of a walk say about the device.</summary>
public record WalkReport
{
    /// <summary>The modules whose objects and notifications occur, the most used first.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<ModuleUse> Modules { get; init; } = [];

    /// <summary>The subtrees that no module defines, in tree order.</summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<UnknownSubtree> Unknown { get; init; } = [];

    /// <summary>Whether a list was cut at <see cref="WalkSurvey.MostEntries"/>.</summary>
    [JsonPropertyOrder(1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Truncated { get; init; }
}

/// <summary>A module, and how many of the OIDs are its own.</summary>
public sealed record ModuleUse(string Name, long Count);

/// <summary>The first arc that nobody defines, and how many of the OIDs are at or below it.</summary>
public sealed record UnknownSubtree(Oid Oid, long Count)
{
    /// <summary>The OID by the nearest node that is known, as in <c>SNMPv2-SMI::enterprises.9</c>.</summary>
    public string? Name { get; init; }

    /// <summary>The private enterprise number, if the subtree is under <c>enterprises</c>.</summary>
    public uint? Enterprise { get; init; }
}

/// <summary>A text with its OIDs and values made readable.</summary>
public sealed record TextTranslation(string Text) : WalkReport;
