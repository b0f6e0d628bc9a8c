using System.Collections.Concurrent;
using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Resolution;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <param name="Name">The module's name in the text.</param>
/// <param name="Imports">The modules that a tool loads with this one. Those that only a conformance statement mentions have no names.</param>
/// <param name="Text">Null if the original needs no repair.</param>
public sealed record RepairedModule(string Name, IReadOnlyList<ModuleImport> Imports, byte[]? Text);

/// <summary>Gives modules a text that net-snmp loads. It keeps the modules that it has consulted, so use one for a closure and then let it go.</summary>
/// <param name="findModule">The edition of a module that will be loaded beside the repaired one.</param>
public sealed class ModuleRepairer(Func<string, MibModule?> findModule)
{
    private readonly ConcurrentDictionary<string, Lazy<ModuleIndex?>> consulted = new();

    /// <summary>The modules that a tool loads with the original text.</summary>
    public static IReadOnlyList<ModuleImport> ImportsOf(MibModule module)
    {
        var mentioned = module.Items.SelectMany(item => (item.Requires ?? []).Select(section => section.Module).Concat((item.Supports ?? []).Select(section => section.Module)));
        return [.. module.Imports.UnionBy(mentioned.Where(name => name != module.Name).Select(name => new ModuleImport(name, [])), import => import.Module)];
    }

    /// <summary>A module that has been consulted is not read again.</summary>
    public MibModule? FindModule(string name) => Find(name)?.Module;

    public RepairedModule Repair(MibModule module, IReadOnlyList<Diagnostic> diagnostics)
    {
        var faults = diagnostics.Where(DiagnosticCode.StopsOtherTools).ToList();
        if (WellKnown.IsBase(module.Name))
        {
            return RepairBase(module, faults);
        }

        // Writing also brings out what is wrong only beside the other modules, such as a compliance statement for one that is missing.
        var scope = new WritingScope(new ModuleIndex(module), Find);
        var text = ModuleWriter.Write(scope);
        return faults.Count == 0 && !scope.Mends.AnyNeeded
            ? new RepairedModule(module.Name, ImportsOf(module), Text: null)
            : new RepairedModule(scope.Own.Name, scope.Imports, Encoding.UTF8.GetBytes(RepairHeader.Write(module, faults, scope.Mends.Notes) + text));
    }

    // A compiled module has no macros, so a base module cannot be written from one. The real ones also break a few of their own rules.
    private static RepairedModule RepairBase(MibModule module, List<Diagnostic> faults)
    {
        if (module.Origin == Origin.Starter || faults.TrueForAll(fault => fault.Code == DiagnosticCode.MinOrMax.Id || fault.Code == DiagnosticCode.NotImported.Id))
        {
            return new RepairedModule(module.Name, module.Imports, Text: null);
        }

        var starter = StarterEditions.All.First(edition => edition.Name == module.Name);
        var header = RepairHeader.Write(module, faults, ["The starter edition takes its place."]);
        return new RepairedModule(module.Name, ModuleLibrary.StartersOnly.Compile(starter).Module.Imports, [.. Encoding.ASCII.GetBytes(header), .. starter.Text]);
    }

    private ModuleIndex? Find(string name) =>
        consulted.GetOrAdd(name, _ => new Lazy<ModuleIndex?>(() => findModule(name) is { } module ? new ModuleIndex(module) : null)).Value;
}
