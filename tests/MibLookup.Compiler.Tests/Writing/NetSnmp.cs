using MibLookup.Compiler.Writing;
using MibLookup.Model;

namespace MibLookup.Compiler.Tests.Writing;

/// <summary>Loads modules in snmptranslate, from a folder that holds only their closure.</summary>
internal sealed class NetSnmp(Shelf shelf, bool repair) : IDisposable
{
    private readonly TempFolder scratch = new();
    private readonly HashSet<string> written = [];

    /// <summary>What went wrong, or null: a message about any module in the closure, or an OID of ours that net-snmp lacks.</summary>
    public async Task<string?> FindFailureAsync(string module) => (await LoadAsync([module])).FailureOf(module, anyMessage: true);

    /// <summary>Loads many modules in one run, and returns those that fail there by a message about them or a lost OID.</summary>
    public async Task<List<string>> FindFailingAsync(IReadOnlyList<string> modules)
    {
        var loaded = await LoadAsync(modules);
        return [.. modules.Where(module => loaded.FailureOf(module, anyMessage: false) is not null)];
    }

    /// <summary>A new folder with the closure, one file a module.</summary>
    public string FolderFor(IEnumerable<string> modules)
    {
        var folder = Directory.CreateDirectory(scratch.PathTo(Path.GetRandomFileName())).FullName;
        foreach (var module in shelf.Closure(modules, repair))
        {
            var text = shelf.TextOf(module, repair);
            lock (written)
            {
                if (written.Add(module))
                {
                    scratch.Write($"texts/{module}", text);
                }
            }

            File.CreateSymbolicLink(Path.Combine(folder, NameOf(module)), scratch.PathTo($"texts/{module}"));
        }

        return folder;
    }

    public void Dispose() => scratch.Dispose();

    private string NameOf(string module) => repair ? shelf.Repair(module).Name : module;

    private async Task<Loaded> LoadAsync(IReadOnlyList<string> modules)
    {
        var settings = new Dictionary<string, string> { ["SNMPCONFPATH"] = scratch.Path, ["SNMP_PERSISTENT_DIR"] = scratch.Path };
        Directory.CreateDirectory(scratch.PathTo("cert_indexes"));
        var result = await Tool.RunAsync("snmptranslate", ["-M", FolderFor(modules), "-m", string.Join(':', modules.Select(NameOf)), "-Tz"], settings);
        var nodes = result.Output.Replace("\"", "").Split('\n').Select(line => string.Join(' ', line.Split('\t', StringSplitOptions.RemoveEmptyEntries)));
        return new Loaded(shelf, repair, [.. nodes], result.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    private sealed record Loaded(Shelf Shelf, bool Repair, HashSet<string> Nodes, string[] Messages)
    {
        public string? FailureOf(string module, bool anyMessage)
        {
            var index = new ModuleIndex(Shelf.Compile(module).Module);
            return Messages.FirstOrDefault(message => anyMessage || message.TrimEnd(')').EndsWith($"/{module}", StringComparison.Ordinal))
                ?? index.Module.Items.Where(IsComparable).Select(item => $"{(Repair ? index.NameOf(item) : item.Name)} {item.Oid}")
                    .Where(node => !Nodes.Contains(node)).Select(node => $"Lacks {node}").FirstOrDefault();
        }

        // net-snmp does not list the three roots, and keeps SMIv1's six generic traps under snmp where RFC 3584 moves them.
        private static bool IsComparable(MibItem item) => item.Oid?.Length > 1 && !(item.Macro == "TRAP-TYPE" && item.Oid.Arcs[^2] != 0);
    }
}
