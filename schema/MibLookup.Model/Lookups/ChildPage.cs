using System.Text.Json.Serialization;

namespace MibLookup.Model;

/// <summary>A page of the nodes one arc below an OID. Pass <paramref name="Next"/> as <c>after</c> to get the following page.</summary>
public sealed record ChildPage(
    Oid Oid,
    IReadOnlyList<TreeNode> Children,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] uint? Next);

/// <summary>A node of the OID tree, named by its latest definition. It has no name if only nodes below it are defined.</summary>
public sealed record TreeNode(Oid Oid, string? Module, string? Name, ItemKind? Kind, bool HasChildren);
