using System.Text.RegularExpressions;
using MibLookup.Client;
using MibLookup.Model;

namespace MibLookup.Cli.Getting;

/// <summary>Gathers the texts of some modules and of all that they import. It asks module by module, since each may be at another server.</summary>
internal sealed partial class Closure(Session session, SourceOptions options)
{
    // Only a server that makes modules up has more.
    private const int MostImports = 2000;

    private readonly HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);

    // The modules that compliance and capabilities statements name. net-snmp loads them, and only complains if it cannot.
    private readonly HashSet<string> mentioned = [];

    public List<ModuleFile> Files { get; } = [];

    /// <summary>The imports that could not be had.</summary>
    public List<string> Missing { get; } = [];

    public int Status { get; private set; } = ExitStatus.Found;

    public async Task AddAsync(string[] names)
    {
        await GatherAsync(names, MostImports + names.Length, isOptional: false);

        // These come last, so that a module that is also imported counts as needed.
        while (mentioned.Where(name => !seen.Contains(name)).ToArray() is [_, ..] more)
        {
            await GatherAsync(more, MostImports + names.Length, isOptional: true);
        }
    }

    /// <summary>A repair may add an import that the module forgot, or drop one that nobody has, so only its text says what it needs.</summary>
    private static IEnumerable<string> ImportsIn(string text) =>
        From().Matches(ImportsClause().Match(CommentOrString().Replace(text, " ")).Value).Select(match => match.Groups[1].Value);

    private static IEnumerable<string> ModulesNamedBy(MibItem statement) =>
        (statement.Requires ?? []).Select(section => section.Module).Concat((statement.Supports ?? []).Select(section => section.Module));

    [GeneratedRegex("""--.*|"[^"]*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"\bIMPORTS\b[^;]*")]
    private static partial Regex ImportsClause();

    [GeneratedRegex(@"\sFROM\s+([\w-]+)")]
    private static partial Regex From();

    private async Task GatherAsync(string[] names, int most, bool isOptional)
    {
        Queue<(string Name, string? Importer)> queue = new(names.Where(seen.Add).Select(name => (name, (string?)null)));
        while (queue.TryDequeue(out var next))
        {
            if (seen.Count > most)
            {
                throw new IOException($"The imports come to more than {MostImports} modules. Nothing was written.");
            }

            session.Terminal.Progress($"Getting {seen.Count - queue.Count} of {seen.Count}: {next.Name}");
            try
            {
                foreach (var import in (await AddOneAsync(next.Name)).Where(seen.Add))
                {
                    queue.Enqueue((import, Files[^1].Module));
                }
            }
            catch (MibLookupException exception) when (isOptional)
            {
                session.Terminal.Notice($"Left out {next.Name}, which only a conformance statement needs. {exception.Message}");
            }
            catch (MibLookupException exception) when (next.Importer is not null)
            {
                session.Terminal.Notice($"{next.Importer} imports {next.Name}. {exception.Message}");
                Missing.Add(next.Name);
                Status = Math.Max(Status, ExitStatus.Missing(exception is MibUnavailableException));
            }
        }
    }

    /// <summary>Returns the module's imports.</summary>
    private async Task<IEnumerable<string>> AddOneAsync(string name)
    {
        if (!ModuleFile.IsModuleName(name))
        {
            throw new MibNotFoundException($"'{name}' is not the name of a module.", []);
        }

        var module = session.Take(await session.Client.GetModuleAsync(name));
        var text = session.Take(await session.Client.GetSourceAsync(module.Name, options));
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new MibNotFoundException($"The server sent an empty text for {name}.", []);
        }

        Files.Add(new ModuleFile(module.Name, Extension: "", text));
        if (!options.HasFlag(SourceOptions.Repair))
        {
            return module.Imports.Select(import => import.Module);
        }

        mentioned.UnionWith(module.Items.SelectMany(ModulesNamedBy));
        return ImportsIn(text);
    }
}
