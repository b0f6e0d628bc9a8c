using System.Text.RegularExpressions;
using MibLookup.Client;

namespace MibLookup.Cli.Getting;

/// <summary>Gathers the texts of some modules and of all that they import. It asks module by module, since each may be at another server.</summary>
internal sealed partial class Closure(Session session, SourceOptions options)
{
    // Only a server that makes modules up has more.
    private const int MostImports = 2000;

    public List<ModuleFile> Files { get; } = [];

    /// <summary>The imports that could not be had.</summary>
    public List<string> Missing { get; } = [];

    public int Status { get; private set; } = ExitStatus.Found;

    public async Task AddAsync(string[] names)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        Queue<(string Name, string? Importer)> queue = new(names.Where(seen.Add).Select(name => (name, (string?)null)));
        while (queue.TryDequeue(out var next))
        {
            session.Terminal.Progress($"Getting {Files.Count + Missing.Count + 1} of {seen.Count}: {next.Name}");
            try
            {
                foreach (var import in (await AddOneAsync(next.Name)).Where(seen.Add))
                {
                    queue.Enqueue((import, Files[^1].Module));
                }
            }
            catch (MibLookupException exception) when (next.Importer is not null)
            {
                session.Terminal.Notice($"{next.Importer} imports {next.Name}. {exception.Message}");
                Missing.Add(next.Name);
                Status = Math.Max(Status, ExitStatus.Missing(exception is MibUnavailableException));
            }

            if (seen.Count > names.Length + MostImports)
            {
                throw new IOException($"The imports come to more than {MostImports} modules. Nothing was written.");
            }
        }
    }

    /// <summary>A repair may add an import that the module forgot, or drop one that nobody has, so only its text says what it needs.</summary>
    private static IEnumerable<string> ImportsIn(string text) =>
        From().Matches(ImportsClause().Match(CommentOrString().Replace(text, " ")).Value).Select(match => match.Groups[1].Value);

    [GeneratedRegex("""--.*|"[^"]*" """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex CommentOrString();

    [GeneratedRegex(@"\bIMPORTS\b[^;]*")]
    private static partial Regex ImportsClause();

    [GeneratedRegex(@"\sFROM\s+([\w-]+)")]
    private static partial Regex From();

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
        return options.HasFlag(SourceOptions.Repair) ? ImportsIn(text) : module.Imports.Select(import => import.Module);
    }
}
