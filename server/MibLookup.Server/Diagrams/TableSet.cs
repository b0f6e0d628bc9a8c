using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>A module's tables, and those of other modules that they may be related to.</summary>
internal sealed class TableSet
{
    private readonly Dictionary<ItemReference, (Table Table, MibItem Item)> parts = [];
    private readonly Dictionary<string, Table> byIndexType = [];

    public TableSet(string module, List<Table> own, Func<string, MibModule?> findModule)
    {
        Own = own;
        All = [.. FindForeign(module, own, findModule), .. own];
        foreach (var table in All)
        {
            foreach (var item in table.Columns.Append(table.Row).OfType<MibItem>())
            {
                parts.TryAdd(new ItemReference(item.Module, item.Name), (table, item));
            }
        }

        // The table with the fewest indexes is the one that the type stands for, as InterfaceIndex stands for ifTable.
        foreach (var table in All.Where(table => table.HasOwnIndex).OrderBy(table => table.Indexes.Count))
        {
            foreach (var type in table.Indexes.Select(index => SpecialTypes.Of(index.Syntax)).OfType<string>())
            {
                byIndexType.TryAdd(type, table);
            }
        }
    }

    /// <summary>In OID order.</summary>
    public IReadOnlyList<Table> Own { get; }

    /// <summary>Foreign tables come first, so that they win ties: an imported table is the base wherever its OID is.</summary>
    public IReadOnlyList<Table> All { get; }

    /// <summary>The table that defines a row or a column.</summary>
    public Table? Defining(string module, string name) => parts.GetValueOrDefault(new ItemReference(module, name)).Table;

    public MibItem? Definition(IndexObject index) => parts.GetValueOrDefault(new ItemReference(index.Module, index.Name)).Item;

    public Table? IndexedByTypeOf(IndexObject index) => SpecialTypes.Of(index.Syntax) is { } type ? byIndexType.GetValueOrDefault(type) : null;

    private static IEnumerable<Table> FindForeign(string module, List<Table> own, Func<string, MibModule?> findModule)
    {
        var objects = own.SelectMany(table => table.Indexes.Select(index => new ItemReference(index.Module, index.Name)).Append(table.Row?.Augments))
            .OfType<ItemReference>().ToHashSet();
        var types = own.SelectMany(table => table.Indexes.Select(index => index.Syntax).Concat(table.Columns.Where(Names.IsPointer).Select(column => column.Syntax)))
            .Where(syntax => SpecialTypes.Of(syntax) is not null)
            .Select(syntax => new ItemReference(syntax!.Chain![0].Module, SpecialTypes.Of(syntax)!)).ToHashSet();

        bool IsWanted(Table table) =>
            table.Columns.Append(table.Row).Any(item => item is not null && objects.Contains(new ItemReference(item.Module, item.Name)))
            || (table.Indexes is [var only] && SpecialTypes.Of(only.Syntax) is { } type && types.Contains(new ItemReference(table.Module, type)));

        return objects.Concat(types).Select(reference => reference.Module).Distinct().Where(other => other != module).Order(StringComparer.Ordinal)
            .SelectMany(other => Table.AllIn(findModule(other)?.Items ?? [], isForeign: true)).Where(IsWanted).OrderBy(table => table.Oid);
    }
}
