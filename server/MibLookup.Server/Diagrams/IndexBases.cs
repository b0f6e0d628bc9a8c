using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>Finds the table that each table's INDEX or AUGMENTS clause builds on.</summary>
internal sealed class IndexBases
{
    private readonly TableSet tables;
    private readonly Names names;
    private readonly Dictionary<string, Table> byIndex = [];
    private readonly Dictionary<string, Table> byIndexInAnyOrder = [];

    public IndexBases(TableSet tables, Names names)
    {
        (this.tables, this.names) = (tables, names);
        foreach (var table in tables.All.Where(table => table.HasOwnIndex))
        {
            byIndex.TryAdd(Key(IndexNames(table)), table);
            byIndexInAnyOrder.TryAdd(Key(IndexNames(table).Order(StringComparer.Ordinal)), table);
        }
    }

    /// <summary>For each table that has a base, the edge from it.</summary>
    public OrderedDictionary<Table, Relation> Find()
    {
        var relations = tables.Own.Select(FindBase).OfType<Relation>().ToList();
        var sparse = relations.Where(relation => relation.Kind == EdgeKind.Sparse).ToLookup(relation => relation.From, relation => relation.To);
        return new(relations.Select(relation => KeyValuePair.Create(relation.To, relation.Kind == EdgeKind.Expand
            ? Expansion(names.Closest(relation.To.Name, sparse[relation.From].Prepend(relation.From)) ?? relation.From, relation.To)
            : relation)));
    }

    // SMIv1 allows a bare type as an index. It names no object, so no other table shares it.
    private static IEnumerable<string> IndexNames(Table table) =>
        table.Indexes.Select(index => index.Name == index.Syntax?.Type ? table.Name : $"{index.Module}::{index.Name}");

    private static string Key(IEnumerable<string> indexNames) => string.Join(',', indexNames);

    private static Relation Expansion(Table from, Table to) => new(from, to, EdgeKind.Expand, $"The INDEX of {to.Name} starts with that of {from.Name}.");

    private Relation? FindBase(Table table)
    {
        if (table.Row?.Augments is { } row)
        {
            return tables.Defining(row.Module, row.Name) is { } augmented
                ? new Relation(augmented, table, EdgeKind.Augment, $"{table.Row.Name} AUGMENTS {row.Name}.")
                : null;
        }

        if (!table.HasOwnIndex)
        {
            return null;
        }

        var index = IndexNames(table).ToList();
        if (byIndex[Key(index)] is var same && same != table)
        {
            return new Relation(same, table, EdgeKind.Sparse, "Both have the same INDEX.");
        }

        if (byIndexInAnyOrder[Key(index.Order(StringComparer.Ordinal))] is var reordered && reordered != table)
        {
            return new Relation(reordered, table, EdgeKind.Reorder, "Both have the same index objects, in another order.");
        }

        // An instance's OID has an arc for each index at least, which bounds the useful lengths.
        for (var length = Math.Min(index.Count - 1, Oid.MaxLength); length > 0; length--)
        {
            if (byIndex.TryGetValue(Key(index.Take(length)), out var shorter))
            {
                return Expansion(shorter, table);
            }
        }

        return null;
    }
}
