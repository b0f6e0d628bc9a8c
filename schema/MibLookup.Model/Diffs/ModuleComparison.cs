namespace MibLookup.Model;

/// <summary>Pairs the items of two editions, by name or else by OID, and lists what differs.</summary>
internal sealed class ModuleComparison(MibModule from, MibModule to)
{
    public ModuleDiff Run()
    {
        var (older, newer) = (ByName(from), ByName(to));
        var added = newer.Values.Where(item => !older.ContainsKey(item.Name)).ToList();
        var addedAt = added.Where(item => item.Oid is not null).DistinctBy(item => item.Oid).ToDictionary(item => item.Oid!);
        Dictionary<string, string> renames = [];
        foreach (var item in older.Values)
        {
            if (!newer.ContainsKey(item.Name) && item.Oid is not null && addedAt.Remove(item.Oid, out var successor))
            {
                renames[item.Name] = successor.Name;
            }
        }

        string NewName(string name) => renames.GetValueOrDefault(name, name);
        var formerly = older.Values.Where(item => newer.GetValueOrDefault(NewName(item.Name))?.Oid != item.Oid).ToLookup(item => item.Oid);
        var changes = older.Values
            .Select(item => newer.TryGetValue(NewName(item.Name), out var revised) ? Revision(item, revised, NewName) : Removal(item))
            .OfType<ItemChange>()
            .Concat(added.ExceptBy(renames.Values, item => item.Name).Select(item => Addition(item, item.Oid is null ? null : formerly[item.Oid].FirstOrDefault())));
        return new ModuleDiff(Summary(from), Summary(to), Header(), [.. changes.OrderBy(change => (!change.Breaking, change.Change))]);
    }

    private static OrderedDictionary<string, MibItem> ByName(MibModule module) =>
        new(module.Items.DistinctBy(item => item.Name).Select(item => KeyValuePair.Create(item.Name, item)));

    private static ModuleSummary Summary(MibModule module) =>
        new() { Name = module.Name, Identity = module.Identity, LastUpdated = module.LastUpdated, Origin = module.Origin, Digest = module.Digest };

    private static ItemChange Removal(MibItem item) => new(item.Name, item.Kind, item.Oid, ChangeKind.Removed, [])
    {
        Breaking = true,
        Reason = "Managers and other modules may still use it. A definition may become obsolete, but must stay (RFC 2578, section 10).",
    };

    private static ItemChange Addition(MibItem item, MibItem? predecessor) => new(item.Name, item.Kind, item.Oid, ChangeKind.Added, [])
    {
        Breaking = predecessor is not null,
        Reason = predecessor is null ? null : $"Its OID belonged to {predecessor.Name}, and managers will take it for that (RFC 2578, section 10).",
    };

    private static string? Date(DateTime? date) => date is { } known ? SmiDate.Format(known) : null;

    private static IEnumerable<string> Imports(MibModule module) => module.Imports.SelectMany(import => import.Names.Select(name => $"{import.Module}::{name}"));

    // The MODULE-IDENTITY is an item too, and its description need not be shown twice.
    private static string? OwnDescription(MibModule module) =>
        module.Items.Any(item => item.Oid == module.Identity && item.Description == module.Description) ? null : module.Description;

    private ItemChange? Revision(MibItem older, MibItem newer, Func<string, string> newName) =>
        new ItemComparison(older, newer, newName, isConversion: from.Language != to.Language).Run() is [_, ..] fields
            ? new ItemChange(newer.Name, newer.Kind, newer.Oid, older.Name == newer.Name ? ChangeKind.Changed : ChangeKind.Renamed, fields)
            {
                Breaking = fields.Any(field => field.Breaking),
            }
            : null;

    private List<FieldChange> Header()
    {
        var fields = new FieldChanges();
        fields.Compare("language", from.Language, to.Language);
        fields.Compare("lastUpdated", Date(from.LastUpdated), Date(to.LastUpdated));
        fields.CompareProse("organization", from.Organization, to.Organization);
        fields.CompareProse("contact", from.Contact, to.Contact);
        fields.CompareProse("description", OwnDescription(from), OwnDescription(to));
        fields.CompareSets("revisions", from.Revisions.Select(Describe), to.Revisions.Select(Describe), separator: "\n");
        fields.CompareSets("imports", Imports(from), Imports(to));
        return fields.ToList();

        static string Describe(ModuleRevision revision) => $"{Date(revision.Date) ?? "undated"}: {FieldChanges.Reflow(revision.Description)}";
    }
}
