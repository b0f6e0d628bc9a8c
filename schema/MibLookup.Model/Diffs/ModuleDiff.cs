using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>What differs in meaning between two editions of a module.</summary>
/// <param name="Header">Changes to the module's own clauses, such as LAST-UPDATED and IMPORTS.</param>
/// <param name="Changes">The breaking ones first.</param>
public sealed record ModuleDiff(ModuleSummary From, ModuleSummary To, IReadOnlyList<FieldChange> Header, IReadOnlyList<ItemChange> Changes)
{
    public int BreakingChanges => Changes.Count(change => change.Breaking);

    public static ModuleDiff Between(MibModule from, MibModule to) => new ModuleComparison(from, to).Run();
}

/// <summary>An item that was added, removed or changed, as the last edition that has it names and places it.</summary>
public sealed record ItemChange(string Name, ItemKind Kind, Oid? Oid, ChangeKind Change, IReadOnlyList<FieldChange> Fields)
{
    /// <summary>Whether the SMI forbids the revision, so that a manager built on the older edition may fail.</summary>
    public bool Breaking { get; init; }

    /// <summary>Why an addition or a removal breaks a manager. A changed item has its reasons in <see cref="Fields"/>.</summary>
    public string? Reason { get; init; }
}

/// <summary>One clause, in MIB notation. A side is null if it lacks the clause. Of a list with no order, each side has only what the other lacks.</summary>
public sealed record FieldChange(string Field, string? From, string? To)
{
    public bool Breaking => Reason is not null;

    /// <summary>Why the change breaks a manager.</summary>
    public string? Reason { get; init; }
}

[JsonConverter(typeof(WireNameConverter<ChangeKind>))]
public enum ChangeKind
{
    Removed,
    Renamed,
    Changed,
    Added,
}
