using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MibLookup.Model;

namespace MibLookup.Server.Exports;

/// <summary>A file for the Datadog Agent's <c>traps_db</c> folder.</summary>
internal static class DatadogExport
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string Of(MibModule module, ObjectResolver resolver)
    {
        var traps = module.Items.Where(item => item.Kind == ItemKind.Notification).ToList();

        // The Agent looks for a trap's variables only in the trap's own file, so those from other modules come along.
        var imported = traps.SelectMany(trap => trap.Objects ?? []).Where(carried => carried.Module != module.Name).Distinct()
            .Select(carried => (resolver.Lookup(carried.Name, carried.Module) as LookupResult.Found)?.Answer.Matches[0]).OfType<MibItem>();
        var file = new JsonObject
        {
            ["traps"] = ByOid(traps, trap => new JsonObject { ["name"] = trap.Name, ["mib"] = module.Name, ["descr"] = trap.Description ?? "" }),
            ["vars"] = ByOid(module.Items.Concat(imported).Where(item => item.HasInstances), Variable),
        };
        return file.ToJsonString(Indented) + "\n";
    }

    private static JsonObject ByOid(IEnumerable<MibItem> items, Func<MibItem, JsonNode?> describe) => new(
        items.Where(item => item.Oid is not null).DistinctBy(item => item.Oid).OrderBy(item => item.Oid).Select(item => KeyValuePair.Create(item.Oid!.ToString(), describe(item))));

    private static JsonObject Variable(MibItem item)
    {
        var variable = new JsonObject { ["name"] = item.Name, ["descr"] = item.Description ?? "" };
        if (item.Syntax is { Values: [_, ..] values } syntax)
        {
            variable[syntax.Base == BaseType.Bits ? "bits" : "enum"] = new JsonObject(
                values.DistinctBy(label => label.Value).Select(label => KeyValuePair.Create(label.Value.ToString(CultureInfo.InvariantCulture), (JsonNode?)label.Name)));
        }

        return variable;
    }
}
