using System.Collections.Concurrent;
using System.Text;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;
using MibLookup.Compiler.Writing;
using MibLookup.Model;

namespace MibLookup.Compiler.Tests.Writing;

/// <summary>One edition of each module, compiled and repaired on first use, as a server would hold them.</summary>
internal sealed class Shelf
{
    private readonly ConcurrentDictionary<string, Lazy<Edition?>> editions = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, Lazy<CompiledModule>> compiled = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentDictionary<string, Lazy<RepairedModule>> repaired = new(StringComparer.OrdinalIgnoreCase);
    private readonly Func<string, Edition?> read;
    private readonly ModuleLibrary library;
    private readonly ModuleRepairer repairer;

    private Shelf(Func<string, Edition?> read)
    {
        this.read = read;
        library = new ModuleLibrary(name => Find(name) is { Origin: not Origin.Starter } edition ? [edition] : [], CompilerLimits.Default);
        repairer = new ModuleRepairer(name => Find(name) is null ? null : Compile(name).Module);
    }

    public static Shelf OfTexts(params IEnumerable<string> texts) =>
        Of(texts.Select(text => MibFile.Read("test.mib", Encoding.UTF8.GetBytes(text)).Modules.Single().Edition));

    /// <summary>Some editions, and behind them folders whose files are named as their modules.</summary>
    public static Shelf Of(IEnumerable<Edition> first, params string[] folders)
    {
        var byName = first.ToLookup(edition => edition.Name, StringComparer.OrdinalIgnoreCase);
        var paths = folders.SelectMany(Directory.GetFiles).ToLookup(path => Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);
        return new Shelf(name => byName[name].Concat(paths[name].SelectMany(Read)).FirstOrDefault(edition => edition.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
    }

    public static IEnumerable<Edition> Read(string path) => MibFile.Read(path, File.ReadAllBytes(path)).Modules.Select(found => found.Edition);

    public Edition? Find(string name) => Once(editions, name, () => read(name) ?? StarterEditions.All.FirstOrDefault(starter => starter.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    public CompiledModule Compile(string name) => Once(compiled, name, () => library.Compile(Find(name)!));

    public RepairedModule Repair(string name) => Once(repaired, name, () => repairer.Repair(Compile(name).Module, Compile(name).Diagnostics));

    public byte[] TextOf(string name, bool repair) => (repair ? Repair(name).Text : null) ?? Find(name)!.Text;

    /// <summary>The modules, and those on the shelf that a tool loads with them.</summary>
    public List<string> Closure(IEnumerable<string> names, bool repair)
    {
        var closure = names.ToList();
        for (var next = 0; next < closure.Count; next++)
        {
            var imports = repair ? Repair(closure[next]).Imports : ModuleRepairer.ImportsOf(Compile(closure[next]).Module);
            closure.AddRange([.. imports.Select(import => Find(import.Module)?.Name).OfType<string>().Except(closure)]);
        }

        return closure;
    }

    /// <summary>The shelf of someone who has imported a module's repaired bundle.</summary>
    public Shelf AfterRepair(string name) => OfTexts(Closure([name], repair: true).Select(module => Encoding.UTF8.GetString(TextOf(module, repair: true))));

    private static T Once<T>(ConcurrentDictionary<string, Lazy<T>> known, string name, Func<T> make) => known.GetOrAdd(name, _ => new Lazy<T>(make)).Value;
}
