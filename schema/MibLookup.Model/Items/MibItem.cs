using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>Anything that a module defines. What does not apply to its <see cref="Kind"/> is null.</summary>
public record MibItem
{
    public required string Module { get; init; }

    public Origin Origin { get; init; }

    public required string Name { get; init; }

    public required ItemKind Kind { get; init; }

    /// <summary>Every item but a type has an OID.</summary>
    public Oid? Oid { get; init; }

    /// <summary>The macro that defines the item, such as <c>OBJECT-TYPE</c>. A plain ASN.1 assignment has none.</summary>
    public string? Macro { get; init; }

    /// <summary><c>current</c>, <c>deprecated</c> or <c>obsolete</c>; in SMIv1 also <c>mandatory</c> or <c>optional</c>.</summary>
    public string? Status { get; init; }

    /// <summary>The ACCESS or MAX-ACCESS clause, such as <c>read-only</c>.</summary>
    public string? Access { get; init; }

    /// <summary>The values of a scalar, a column or a type. For a table or a row, only the name of its type.</summary>
    public MibSyntax? Syntax { get; init; }

    public string? Units { get; init; }

    /// <summary>The DEFVAL in MIB notation, without its outer braces: <c>5</c>, <c>up</c>, <c>"text"</c>, <c>'FF'H</c>, <c>{ a, b }</c>.</summary>
    public string? DefaultValue { get; init; }

    /// <summary>A row's index objects. A row that augments another has that row's.</summary>
    public IReadOnlyList<IndexObject>? Indexes { get; init; }

    public ItemReference? Augments { get; init; }

    /// <summary>What a notification carries, or the members of a group.</summary>
    public IReadOnlyList<ItemReference>? Objects { get; init; }

    /// <summary>The MODULE clauses of a compliance statement.</summary>
    public IReadOnlyList<ComplianceModule>? Requires { get; init; }

    public string? ProductRelease { get; init; }

    /// <summary>The SUPPORTS clauses of a capabilities statement.</summary>
    public IReadOnlyList<SupportedModule>? Supports { get; init; }

    public string? Description { get; init; }

    public string? Reference { get; init; }

    /// <summary>Where the definition starts in the module's source, counted from 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Line { get; init; }

    [JsonIgnore]
    public string QualifiedName => $"{Module}::{Name}";

    /// <summary>Whether arcs after the item's OID name an instance of it.</summary>
    [JsonIgnore]
    public bool HasInstances => Kind is ItemKind.Scalar or ItemKind.Column;
}

/// <summary>An item, by the module that defines it.</summary>
public sealed record ItemReference(string Module, string Name);

/// <summary>One entry of an INDEX clause, with the syntax needed to decode it. SMIv1 also allows a bare type as <paramref name="Name"/>.</summary>
public sealed record IndexObject(string Module, string Name)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Implied { get; init; }

    /// <summary>Null while the module that defines the object is missing.</summary>
    public MibSyntax? Syntax { get; init; }
}
