using MibLookup.Compiler.Parsing;

namespace MibLookup.Compiler.Files;

/// <summary>Tells what a module needs before it is compiled, so that it can be stored together with its imports.</summary>
public static class ImportScan
{
    /// <summary>The modules that a module imports from. Null if the text does not hold that module.</summary>
    public static IReadOnlyList<string>? Of(string module, byte[] text, CompilerLimits limits) =>
        MibFile.Read(module, text).Modules.FirstOrDefault(found => found.Edition.Name.Equals(module, StringComparison.OrdinalIgnoreCase)) is { Edition: var edition }
            ? [.. ModuleParser.Parse(edition.Name, edition.Text, limits).Imports.Select(clause => clause.Module.Name).Distinct()]
            : null;
}
