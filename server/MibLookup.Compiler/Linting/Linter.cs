using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;
using MibLookup.Model;

namespace MibLookup.Compiler.Linting;

/// <summary>Compiles files for their diagnostics alone.</summary>
/// <param name="findElsewhere">Editions to import from, for a module that is in none of the files.</param>
public sealed class Linter(MibReader reader, CompilerLimits limits, Func<string, IEnumerable<Edition>>? findElsewhere = null)
{
    /// <param name="imports">Files that only supply imports. Nothing is reported about them, unless they cannot be read.</param>
    public LintReport Run(IEnumerable<InputFile> inputs, IEnumerable<InputFile> imports, CancellationToken cancellation = default)
    {
        var files = Read(inputs, cancellation);
        var importFiles = Read(imports, cancellation);
        var (linted, supplied) = (ByName(files), ByName(importFiles));
        var library = new ModuleLibrary(name => linted.Contains(name) ? linted[name] : supplied.Contains(name) ? supplied[name] : findElsewhere?.Invoke(name) ?? [], limits);

        var modules = files.SelectMany(read => read.File.Modules).ToList();
        List<Diagnostic> diagnostics =
        [
            .. files.SelectMany(read => read.File.Notices).Select(PayFor),
            .. files.Concat(importFiles).Where(read => !read.IsPassedOver).Select(read => read.File.Refusal).OfType<Diagnostic>().Select(PayFor),
            .. Workers.Map(modules, module => library.Compile(module.Edition, withProse: false).Diagnostics.Select(module.Place).Select(PayFor).ToList(), cancellation)
                .SelectMany(found => found),
        ];
        return new LintReport(modules.Count, files.Count(read => read.IsPassedOver), [.. diagnostics.Order(Diagnostic.ByPlace)]);
    }

    private static ILookup<string, Edition> ByName(List<(MibFile File, bool IsPassedOver)> files) =>
        files.SelectMany(read => read.File.Modules).ToLookup(module => module.Edition.Name, module => module.Edition, StringComparer.OrdinalIgnoreCase);

    // An answer repeats the path, which the sender chose, in every finding.
    private Diagnostic PayFor(Diagnostic finding)
    {
        limits.Budget?.Spend(WorkBudget.Finding + (16L * (finding.File?.Length ?? 0)));
        return finding;
    }

    private List<(MibFile File, bool IsPassedOver)> Read(IEnumerable<InputFile> inputs, CancellationToken cancellation) =>
        [.. reader.Read(inputs, (input, file) => (file, input.PassesOver(file)), cancellation)];
}
