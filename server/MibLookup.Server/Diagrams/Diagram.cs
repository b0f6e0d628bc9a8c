using System.Text.Json.Serialization;

namespace MibLookup.Server.Diagrams;

/// <summary>A module's tables and scalars as UML classes. These types are public because Razor makes the page that takes them public.</summary>
public sealed record Diagram(string Module, IReadOnlyList<DiagramClass> Classes, IReadOnlyList<DiagramEdge> Edges);

/// <summary>A conceptual row, or the scalars under one node.</summary>
/// <param name="Table">Null for a class of scalars.</param>
public sealed record DiagramClass(string Name, [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Table, string Module)
{
    /// <summary>Whether another module defines the table. Such a class lists nothing.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Foreign { get; init; }

    public IReadOnlyList<string> Scalars => [.. Attributes.Where(attribute => attribute.Scalar).Select(attribute => attribute.Name)];

    /// <summary>Indexes, then columns, then scalars.</summary>
    public IReadOnlyList<ClassMember> Attributes { get; init; } = [];

    /// <summary>The notifications that carry nothing but this class's objects.</summary>
    public IReadOnlyList<ClassMember> Operations { get; init; } = [];
}

public sealed record ClassMember(string Name, string Module, string? Type, bool Accessible)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Index { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Scalar { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Deprecated { get; init; }

    internal char Visibility => Accessible ? '+' : '-';
}

/// <param name="From">The base table.</param>
/// <param name="Reason">What in the module gave the edge.</param>
public sealed record DiagramEdge(string From, string To, EdgeKind Kind, string Reason)
{
    /// <summary>The places of both ends in <see cref="Diagram.Classes"/>, because two modules may give their tables one name.</summary>
    internal (int From, int To) Ends { get; init; }

    /// <summary>How many rows go with one row of the base. Only the edges that follow from the indexes say.</summary>
    internal string? Multiplicity => Kind switch
    {
        EdgeKind.Augment or EdgeKind.Reorder => "1",
        EdgeKind.Sparse => "0..1",
        EdgeKind.Expand => "0..n",
        _ => null,
    };
}

[JsonConverter(typeof(JsonStringEnumConverter<EdgeKind>))]
public enum EdgeKind
{
    [JsonStringEnumMemberName("augment")]
    Augment,
    [JsonStringEnumMemberName("sparse")]
    Sparse,
    [JsonStringEnumMemberName("expand")]
    Expand,
    [JsonStringEnumMemberName("reorder")]
    Reorder,
    [JsonStringEnumMemberName("reference")]
    Reference,
    [JsonStringEnumMemberName("dependency")]
    Dependency,
}
