using System.Text.Json;
using System.Text.RegularExpressions;
using MibLookup.Model;

namespace MibLookup.Server.Exports;

/// <summary>The YAML that Logstash's SNMP inputs read: one <c>name: OID</c> a line.</summary>
internal static partial class LogstashExport
{
    // YAML 1.1 reads these few words as booleans or null, and may read what starts with a digit as a number.
    [GeneratedRegex(@"^(?!(?i:y|n|yes|no|on|off|true|false|null)\z)[A-Za-z][A-Za-z0-9_-]*\z")]
    private static partial Regex PlainWord { get; }

    public static string Of(MibModule module)
    {
        var items = module.Items.Where(item => item.Oid is not null).DistinctBy(item => item.Name).OrderBy(item => item.Oid).ToList();

        // An empty file would load as null, not as a map.
        return items.Count == 0 ? "{}\n" : string.Concat(items.Select(item => $"{Key(item.Name)}: {Value(item.Oid!)}\n"));
    }

    private static string Key(string name) => PlainWord.IsMatch(name) ? name : $"\"{JsonEncodedText.Encode(name)}\"";

    // With one or two arcs, as zeroDotZero has, an OID looks like a number.
    private static string Value(Oid oid) => oid.Length > 2 ? oid.ToString() : $"\"{oid}\"";
}
