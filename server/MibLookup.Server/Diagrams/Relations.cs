namespace MibLookup.Server.Diagrams;

internal sealed record Relation(Table From, Table To, EdgeKind Kind, string Reason);

/// <summary>Finds how a module's tables are related, from the surest evidence to the weakest. Two tables get one edge at most.</summary>
internal sealed class Relations(TableSet tables, Names names)
{
    private readonly OrderedDictionary<(Table From, Table To), Relation> found = [];

    public IReadOnlyList<Relation> Find()
    {
        var bases = new IndexBases(tables, names).Find();
        foreach (var relation in bases.Values)
        {
            Add(relation);
        }

        AddSharedTypes(bases);
        AddCloseNames();
        AddDependencies();
        AddPointers();
        return found.Values;
    }

    private static bool OnlyLinksRows(Table table) =>
        table.Columns.All(column => table.IsIndexedBy(column) || column.Syntax?.Type is "RowStatus" or "StorageType");

    private void AddSharedTypes(IReadOnlyDictionary<Table, Relation> bases)
    {
        foreach (var table in tables.Own.Where(table => table.HasOwnIndex))
        {
            // The indexes that come from the base are the base's to explain.
            foreach (var index in table.Indexes.Skip(bases.GetValueOrDefault(table)?.From.Indexes.Count ?? 0))
            {
                if (tables.IndexedByTypeOf(index) is { } other)
                {
                    Add(new Relation(other, table, EdgeKind.Reference, $"Both are indexed by the type {SpecialTypes.Of(index.Syntax)}."));
                }
            }
        }
    }

    private void AddCloseNames()
    {
        var related = found.Keys.SelectMany(ends => new[] { ends.From, ends.To }).ToHashSet();
        foreach (var table in tables.Own)
        {
            if (!related.Contains(table) && names.Closest(table.Name, tables.Own.Where(other => other != table)) is { } closest)
            {
                // Of two tables with no edge, this one is the earlier.
                var (from, to) = related.Contains(closest) ? (closest, table) : (table, closest);
                Add(new Relation(from, to, EdgeKind.Reference, "Their names start alike."));
                related.UnionWith([from, to]);
            }
        }
    }

    private void AddDependencies()
    {
        foreach (var table in tables.Own.Where(table => table.HasOwnIndex && OnlyLinksRows(table)))
        {
            foreach (var index in table.Indexes)
            {
                var source = tables.Defining(index.Module, index.Name) is { } definer && definer != table ? definer : tables.IndexedByTypeOf(index);
                if (source is null)
                {
                    continue;
                }

                if (Between(source, table) is { Kind: EdgeKind.Reference } weaker)
                {
                    found.Remove((weaker.From, weaker.To));
                }

                Add(new Relation(source, table, EdgeKind.Dependency, $"{table.Name} only links rows, and its index {index.Name} comes from {source.Name}."));
            }
        }
    }

    private void AddPointers()
    {
        Dictionary<string, Table> byIndexName = new(StringComparer.OrdinalIgnoreCase);
        foreach (var table in tables.All)
        {
            foreach (var index in table.Columns.Where(table.IsIndexedBy))
            {
                byIndexName.TryAdd(index.Name, table);
                byIndexName.TryAdd(names.Short(index.Name), table);
            }
        }

        // What is left of nearly every table's own index.
        byIndexName.Remove("Index");
        foreach (var table in tables.Own)
        {
            foreach (var column in table.Columns.Where(Names.IsPointer))
            {
                var rest = column.Name[Names.CommonStart(column.Name, table.Name)..];
                if ((byIndexName.GetValueOrDefault(rest) ?? byIndexName.GetValueOrDefault(rest.Replace("Pointer", "Index", StringComparison.Ordinal))) is { } target)
                {
                    Add(new Relation(target, table, EdgeKind.Reference, $"{column.Name} is named after the index of {target.Name}."));
                }
            }
        }
    }

    private Relation? Between(Table one, Table other) => found.GetValueOrDefault((one, other)) ?? found.GetValueOrDefault((other, one));

    private void Add(Relation relation)
    {
        if (relation.From != relation.To && Between(relation.From, relation.To) is null)
        {
            found.Add((relation.From, relation.To), relation);
        }
    }
}
