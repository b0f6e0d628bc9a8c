using System.Globalization;
using System.Xml.Linq;
using MibLookup.Model;
using static MibLookup.Server.Xml.Clauses;

namespace MibLookup.Server.Xml;

/// <summary>Writes the <c>smi</c> element, with its sections in the schema's order.</summary>
internal static class SmiXml
{
    public static XElement Module(MibModule module) => new(
        "smi",
        Header(module),
        Section("imports", module.Imports.SelectMany(import => import.Names, (import, name) => Reference("import", import.Module, name))),
        Definitions(module.Items, NodeXml.CreatableRows(module.Items)));

    /// <summary>Some of a module's items, under a bare header.</summary>
    public static XElement Excerpt(string module, string language, IReadOnlyList<MibItem> items, IReadOnlySet<Oid> creatableRows) => new(
        "smi",
        new XElement("module", new XAttribute("name", module), new XAttribute("language", language)),
        Definitions(items, creatableRows));

    private static XElement Header(MibModule module) => new(
        "module",
        new XAttribute("name", module.Name),
        new XAttribute("language", module.Language),
        Optional("organization", module.Organization),
        Optional("contact", module.Contact),
        Optional("description", module.Description),
        Revisions(module).Select(revision => new XElement(
            "revision",
            new XAttribute("date", revision.Date?.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture) ?? ""),
            Description(revision.Description))),
        module.Items.FirstOrDefault(item => item.Macro == "MODULE-IDENTITY") is { } identity
            ? new XElement("identity", new XAttribute("node", identity.Name))
            : null);

    // The format keeps LAST-UPDATED only as a revision.
    private static IEnumerable<ModuleRevision> Revisions(MibModule module) =>
        module.LastUpdated is { } date && module.Revisions.All(revision => revision.Date != date)
            ? module.Revisions.Prepend(new ModuleRevision(date, null))
            : module.Revisions;

    private static XElement?[] Definitions(IReadOnlyList<MibItem> items, IReadOnlySet<Oid> creatableRows)
    {
        var inTreeOrder = items.Where(item => item.Oid is not null).OrderBy(item => item.Oid).ToList();
        var byKind = inTreeOrder.ToLookup(item => item.Kind);
        return
        [
            Section("typedefs", items.Where(SyntaxXml.IsTypedef).Select(SyntaxXml.Typedef)),
            Section("nodes", NodeXml.Nodes(inTreeOrder, creatableRows)),
            Section("notifications", byKind[ItemKind.Notification].Select(Notification)),
            Section("groups", byKind[ItemKind.Group].Select(ConformanceXml.Group)),
            Section("compliances", byKind[ItemKind.Compliance].Select(ConformanceXml.Compliance)),
        ];
    }

    private static XElement Notification(MibItem item) => new(
        "notification",
        Identity(item),
        new XElement("objects", item.Objects?.Select(carried => Reference("object", carried.Module, carried.Name))),
        Documentation(item));
}
