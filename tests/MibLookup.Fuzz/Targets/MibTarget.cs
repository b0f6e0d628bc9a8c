using System.Text.Json;
using System.Text.Unicode;
using MibLookup.Compiler;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;
using MibLookup.Compiler.Writing;
using Xunit;

namespace MibLookup.Fuzz.Targets;

/// <summary>A file, through reading, compiling and the repair writer.</summary>
internal static class MibTarget
{
    private static readonly Lazy<Dictionary<string, MibModule>> Starters = new(() =>
        StarterEditions.All.ToDictionary(edition => edition.Name, edition => ModuleLibrary.StartersOnly.Compile(edition).Module, StringComparer.OrdinalIgnoreCase));

    public static void Check(byte[] input)
    {
        var file = MibFile.Read("input", input);
        Assert.NotEqual(file.Modules.Count > 0, file.Refusal is not null);

        var editions = file.Modules.Select(found => found.Edition).ToList();
        var library = LibraryOf(editions);
        var modules = editions.ConvertAll(edition => (Edition: edition, Compiled: library.Compile(edition)));
        var byName = modules.ToLookup(module => module.Edition.Name, module => module.Compiled.Module, StringComparer.OrdinalIgnoreCase);
        var repairer = new ModuleRepairer(name => byName[name].FirstOrDefault() ?? Starters.Value.GetValueOrDefault(name));
        foreach (var (edition, compiled) in modules)
        {
            CheckEdition(edition);
            CheckCompiled(edition, compiled);

            // With other modules in the file, the repaired text would need their repaired texts beside it.
            if (repairer.Repair(compiled.Module, compiled.Diagnostics) is { Text: not null } repaired && modules.Count == 1 && !Starters.Value.ContainsKey(edition.Name))
            {
                CheckRepaired(compiled.Module, repaired);
            }
        }
    }

    private static ModuleLibrary LibraryOf(List<Edition> editions)
    {
        var byName = editions.ToLookup(edition => edition.Name, StringComparer.OrdinalIgnoreCase);
        return new ModuleLibrary(name => byName[name], CompilerLimits.Default);
    }

    // A peer checks a digest by reading the text that it was sent.
    private static void CheckEdition(Edition edition)
    {
        Assert.True(Utf8.IsValid(edition.Text));
        Assert.Contains(MibFile.Read("edition", edition.Text).Modules, found => found.Edition.Digest == edition.Digest);
    }

    private static void CheckCompiled(Edition edition, CompiledModule compiled)
    {
        var lines = edition.Text.AsSpan().Count((byte)'\n') + 1;
        Assert.All(compiled.Diagnostics, diagnostic => Assert.InRange(diagnostic.Line, 1, lines));
        Assert.Equal(compiled.ErrorCount > 0, compiled.Diagnostics.Any(diagnostic => diagnostic.Severity == Severity.Error));
        Assert.All(compiled.Module.Items, item => Assert.Equal(item.Kind == ItemKind.Type, item.Oid is null));

        var json = JsonSerializer.Serialize(compiled.Module, WireJson.Default.MibModule);
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize(json, WireJson.Default.MibModule)!, WireJson.Default.MibModule));
    }

    private static void CheckRepaired(MibModule original, RepairedModule repaired)
    {
        var edition = Assert.Single(MibFile.Read("repaired", repaired.Text!).Modules).Edition;
        Assert.Equal(repaired.Name, edition.Name);

        var again = LibraryOf([edition]).Compile(edition);
        var lost = new ModuleIndex(original).Items.Select(item => item.Oid).Except(again.Module.Items.Select(item => item.Oid)).OfType<Oid>();
        Assert.True(!lost.Any(), $"The repaired text lacks {lost.FirstOrDefault()}:\n{Encoding.UTF8.GetString(repaired.Text!)}");
    }
}
