using System.Text;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;
using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

/// <summary>Compiles test modules with no store.</summary>
internal static class Compilation
{
    /// <summary>Compiles the first text, with the others there to import from.</summary>
    public static CompiledModule Of(params string[] texts)
    {
        var editions = texts.Select(text => MibFile.Read("test.mib", Encoding.UTF8.GetBytes(text)).Modules.Single().Edition).ToList();
        return LibraryOf(editions).Compile(editions[0]);
    }

    /// <summary>Compiles definitions inside a module whose identity is <c>acmeMIB</c>, at 1.3.6.1.4.1.99.</summary>
    public static CompiledModule OfBody(string body, string imports = "", params string[] others) =>
        Of([SampleMib.Module("ACME-MIB", "acme", 99, body, imports), .. others]);

    public static ModuleLibrary LibraryOf(IEnumerable<Edition> editions)
    {
        var byName = editions.ToLookup(edition => edition.Name, StringComparer.OrdinalIgnoreCase);
        return new ModuleLibrary(name => byName[name], CompilerLimits.Default);
    }

    public static MibItem Item(this CompiledModule compiled, string name) => Assert.Single(compiled.Module.Items, item => item.Name == name);

    public static string? OidOf(this CompiledModule compiled, string name) => compiled.Module.Items.FirstOrDefault(item => item.Name == name)?.Oid?.ToString();

    /// <summary>The codes of the warnings and errors.</summary>
    public static string[] Codes(this CompiledModule compiled) =>
        [.. compiled.Diagnostics.Where(diagnostic => diagnostic.Severity != Severity.Info).Select(diagnostic => diagnostic.Code).Distinct()];
}
