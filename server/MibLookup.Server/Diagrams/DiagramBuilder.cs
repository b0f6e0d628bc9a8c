using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>Makes a module's conceptual model, after Schönwälder and Müller, "Reverse Engineering Internet MIBs".</summary>
internal sealed class DiagramBuilder
{
    private readonly MibModule module;
    private readonly List<MibItem> items;
    private readonly TableSet tables;
    private readonly Names names;

    /// <param name="findModule">Gives the modules that this one takes indexes and rows from.</param>
    public DiagramBuilder(MibModule module, bool withDeprecated, Func<string, MibModule?> findModule)
    {
        this.module = module;
        items = [.. module.Items.Where(item => item.Oid is not null && (withDeprecated || !IsDeprecated(item))).OrderBy(item => item.Oid)];
        tables = new TableSet(module.Name, Table.AllIn(items, isForeign: false), findModule);
        names = new Names([.. items.Where(item => item.Kind is ItemKind.Table or ItemKind.Scalar).Select(item => item.Name)]);
    }

    public Diagram Build()
    {
        var relations = new Relations(tables, names).Find();
        var looseScalars = PlaceScalars();
        PlaceNotifications();

        var shown = tables.Own.Union(relations.Select(relation => relation.From)).ToList();
        var places = shown.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        return new Diagram(
            module.Name,
            [.. shown.Select(ClassOf), .. GroupsOf(looseScalars)],
            [.. relations.Select(relation =>
                new DiagramEdge(relation.From.Name, relation.To.Name, relation.Kind, relation.Reason) { Ends = (places[relation.From], places[relation.To]) })]);
    }

    private static bool IsDeprecated(MibItem item) => item.Status is "deprecated" or "obsolete";

    private static ClassMember MemberOf(MibItem item) => new(item.Name, item.Module, item.Syntax?.Type, Accessible: item.Access is not (null or "not-accessible"))
    {
        Scalar = item.Kind == ItemKind.Scalar,
        Deprecated = IsDeprecated(item),
    };

    /// <returns>The scalars that belong to no table.</returns>
    private List<MibItem> PlaceScalars()
    {
        List<MibItem> loose = [];
        foreach (var scalar in items.Where(item => item.Kind == ItemKind.Scalar))
        {
            (names.Closest(scalar.Name, tables.Own)?.Scalars ?? loose).Add(scalar);
        }

        return loose;
    }

    private void PlaceNotifications()
    {
        // Columns come first, so that a notification with only an index goes to the table that defines it.
        var holders = tables.Own.SelectMany(table => table.Columns.Concat(table.Scalars).Select(item => (Object: new ItemReference(item.Module, item.Name), Table: table)))
            .Concat(tables.Own.SelectMany(table => table.Indexes.Select(index => (Object: new ItemReference(index.Module, index.Name), Table: table))))
            .ToLookup(pair => pair.Object, pair => pair.Table);
        foreach (var notification in items.Where(item => item is { Kind: ItemKind.Notification, Objects.Count: > 0 }))
        {
            notification.Objects!.Select(carried => holders[carried]).Aggregate(Enumerable.Intersect).FirstOrDefault()?.Notifications.Add(notification);
        }
    }

    private DiagramClass ClassOf(Table table)
    {
        var heading = new DiagramClass(table.Row?.Name ?? table.Name, table.Name, table.Module);
        return table.IsForeign ? heading with { Foreign = true } : heading with
        {
            Attributes = [.. table.Indexes.Select(IndexOf), .. table.Columns.Where(column => !table.IsIndexedBy(column)).Concat(table.Scalars).Select(MemberOf)],
            Operations = [.. table.Notifications.Select(MemberOf)],
        };
    }

    private ClassMember IndexOf(IndexObject index) =>
        (tables.Definition(index) is { } column ? MemberOf(column) : new ClassMember(index.Name, index.Module, index.Syntax?.Type, Accessible: false)) with { Index = true };

    private IEnumerable<DiagramClass> GroupsOf(List<MibItem> scalars)
    {
        var nodes = module.Items.ToLookup(item => item.Oid);
        return scalars.GroupBy(scalar => scalar.Oid!.Parent).Select(group =>
            new DiagramClass(nodes[group.Key].FirstOrDefault()?.Name ?? group.Key.ToString(), Table: null, module.Name) { Attributes = [.. group.Select(MemberOf)] });
    }
}
