using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Writing;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Sources;

/// <param name="Name">The module's name in the text, which a repair may have changed.</param>
internal sealed record SourceFile(ModuleSummary Edition, string Name, byte[] Text, TextForm Form, DateTimeOffset Modified);

/// <summary>Reads texts for one request, in the form that it asks for. It sees only what the request's catalog shows.</summary>
internal sealed class SourceReader(Catalog catalog, TextForm form)
{
    private readonly ModuleRepairer repairer = new(name => catalog.FindModule(name));

    public SourceFile? Find(string name, string? edition = null) => form.Repair
        ? FindMember(name, edition) is { } member ? FileOf(member) : null
        : catalog.FindSource(name, edition) is { } source ? FileOf(source, source.Edition.Name, source.Text, source.Imported) : null;

    public ImportList? FindImports(string name, bool transitive) =>
        FindMember(name, edition: null) is { } root ? new ImportList([.. Walk(root, transitive).Imports.Values]) : null;

    public Bundle? FindBundle(string name, string? edition)
    {
        if (FindMember(name, edition) is not { } root)
        {
            return null;
        }

        // A repaired text does without what is missing, but whoever loads it should hear of that.
        var (members, imports) = Walk(root, transitive: true);
        var missing = imports.Values.Where(import => !import.Available).Select(import => import.Module).Union(members.SelectMany(MissingFrom));
        return new Bundle([.. members.Select(FileOf).OfType<SourceFile>()], [.. missing.Order(StringComparer.Ordinal)]);
    }

    private IEnumerable<string> MissingFrom(Member member) => member.Diagnostics.Any(finding => finding.Code == DiagnosticCode.MissingModule.Id)
        ? member.Module.Imports.Select(import => import.Module).Where(name => catalog.FindSummary(name) is null)
        : [];

    private Member? FindMember(string name, string? edition)
    {
        if ((edition is null ? repairer.FindModule(name) : catalog.FindModule(name, edition)) is not { } module)
        {
            return null;
        }

        var diagnostics = form.Repair ? catalog.FindDiagnostics(module.Name, module.Digest)?.Diagnostics ?? [] : [];
        var result = form.Repair ? repairer.Repair(module, diagnostics) : new RepairedModule(module.Name, ModuleRepairer.ImportsOf(module), Text: null);
        return new Member(module, diagnostics, result);
    }

    private (List<Member> Members, OrderedDictionary<string, ImportStatus> Imports) Walk(Member root, bool transitive)
    {
        List<Member> members = [root];
        OrderedDictionary<string, ImportStatus> imports = [];
        for (var next = 0; next < members.Count; next++)
        {
            foreach (var (module, names) in members[next].Result.Imports.Where(import => import.Module != root.Module.Name))
            {
                if (imports.TryGetValue(module, out var known))
                {
                    imports[module] = known with { Names = [.. known.Names.Union(names)] };
                    continue;
                }

                var held = catalog.FindSummary(module);
                imports[module] = new ImportStatus(module, names, Available: held is not null);
                if (transitive && held is not null && !members.Exists(member => member.Module.Name == held.Name) && FindMember(held.Name, edition: null) is { } imported)
                {
                    members.Add(imported);
                }
            }
        }

        return (members, imports);
    }

    private SourceFile? FileOf(Member member)
    {
        if (catalog.FindSource(member.Module.Name, member.Module.Digest) is not { } source)
        {
            return null;
        }

        // A module's repair changes when one of its imports arrives.
        var imports = form.Repair ? ModuleRepairer.ImportsOf(member.Module) : [];
        var modified = imports.Select(import => catalog.FindEditions(import.Module)?.Editions[0].Imported ?? default).Append(source.Imported).Max();
        return FileOf(source, member.Result.Name, member.Result.Text ?? source.Text, modified);
    }

    private SourceFile FileOf(ModuleSource source, string name, byte[] text, DateTime modified) =>
        new(source.Edition, name, form.Ascii ? AsciiText.From(text) : text, form, new DateTimeOffset(modified.Ticks, TimeSpan.Zero));

    private sealed record Member(MibModule Module, IReadOnlyList<Diagnostic> Diagnostics, RepairedModule Result);
}
