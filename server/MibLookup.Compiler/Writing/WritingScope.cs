using MibLookup.Compiler.Resolution;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>The names of the module that is being written. Using one from elsewhere imports it, so IMPORTS ends up with just what is used.</summary>
internal sealed class WritingScope(ModuleIndex own, Func<string, ModuleIndex?> findModule)
{
    private readonly TakenNames taken = new(own.Items.Select(own.NameOf));
    private readonly ILookup<string, string> originalSources =
        own.Module.Imports.SelectMany(import => import.Names, (import, name) => (import.Module, Name: name)).ToLookup(import => import.Name, import => import.Module);

    private readonly Dictionary<string, ModuleIndex?> importedFrom = [];
    private readonly SortedDictionary<string, List<string>> imports = new(StringComparer.Ordinal);

    public ModuleIndex Own => own;

    public bool IsSmiV2 { get; } = own.Module.Language == "SMIv2";

    /// <summary>The base module of this version of the SMI.</summary>
    public string Smi => IsSmiV2 ? "SNMPv2-SMI" : "RFC1155-SMI";

    public Mends Mends { get; } = new();

    /// <summary>By the modules' original names. One that only a conformance statement mentions has no names.</summary>
    public IReadOnlyList<ModuleImport> Imports => [.. imports.Select(import => new ModuleImport(import.Key, import.Value))];

    public ModuleIndex? Find(string module) => module == own.Module.Name ? own : findModule(module) is { } found && found.Module.Name != own.Module.Name ? found : null;

    /// <summary>The modules that <paramref name="importer"/>'s original text imports from, and that are there.</summary>
    public IEnumerable<ModuleIndex> ImportsOf(ModuleIndex importer) => importer.Module.Imports.Select(import => Find(import.Module)).OfType<ModuleIndex>();

    /// <summary>The name to write for an item. Null if that name already means something else here.</summary>
    public string? Use(ModuleIndex module, MibItem item)
    {
        var name = module.NameOf(item);
        return module == own || (importedFrom.TryGetValue(name, out var source) ? source == module : Import(module.Module.Name, name, module)) ? name : null;
    }

    public string? UseValue(string module, string name) => Find(module) is { } found && found.FindValue(name) is { } item ? Use(found, item) : null;

    /// <summary>For a name that the compiler keeps without its module, as in a DEFVAL.</summary>
    public string? UseValue(string name) => originalSources[name].Prepend(own.Module.Name).Concat(WellKnown.Modules.Where(WellKnown.IsBase))
        .Select(module => UseValue(module, name)).FirstOrDefault(written => written is not null);

    /// <summary>Imports a macro or a type of the SMI itself, unless the name is known here already.</summary>
    public string UseBuiltIn(string module, string name)
    {
        Import(module, name, Find(module));
        return name;
    }

    /// <summary>Notes a module that tools load although nothing is imported from it.</summary>
    public void Mention(ModuleIndex module) => imports.TryAdd(module.Module.Name, []);

    /// <summary>Reserves a name for a definition that the writer adds.</summary>
    public string NewName(string wanted, bool isType) => LegalNames.IsUsable(wanted, isType) && !NetSnmpWords.IsBuiltInType(wanted) && taken.Add(wanted)
        ? wanted
        : LegalNames.Take(NetSnmpWords.IsBuiltInType(wanted) ? wanted + "Row" : wanted, isType, taken);

    private bool Import(string module, string name, ModuleIndex? source)
    {
        if (!taken.Add(name))
        {
            return false;
        }

        importedFrom[name] = source;
        imports.TryAdd(module, []);
        imports[module].Add(name);
        return true;
    }
}
