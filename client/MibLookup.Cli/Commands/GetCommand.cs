using System.CommandLine;
using MibLookup.Cli.Getting;
using MibLookup.Cli.Output;
using MibLookup.Client;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

/// <summary>Prints nothing on standard output unless asked to, since libsmi shares its own with the program that it runs.</summary>
internal sealed class GetCommand
{
    private readonly Argument<string[]> modules = new("MODULE") { Description = "The modules' names." };
    private readonly Option<string> into = new("--into") { Description = "The folder to write to. It is made if need be.", HelpName = "DIR", Required = true };
    private readonly Option<string> walk = new("--for-walk") { Description = "Also gets the modules that this walk of a device needs; - is standard input.", HelpName = "FILE" };
    private readonly Option<string> format = CommonOptions.Choice<ExportFormat>("--for", "Writes files for a tool that has no MIB compiler, and no imports.");
    private readonly Option<bool> repair = CommonOptions.Flag("--repair", "Mends the faults on which net-snmp and others stop.");
    private readonly Option<bool> ascii = CommonOptions.Flag("--ascii", "Replaces the characters that are not ASCII.");
    private readonly Option<bool> allowMissing = CommonOptions.Flag("--allow-missing", "Writes the rest even if an import cannot be had.");

    public static Command Create(CommonOptions options)
    {
        var get = new GetCommand();
        return options.Runs(
            new Command("get", "Writes modules and all that they import to a folder, one file each.") { get.modules, get.into, get.walk, get.format, get.repair, get.ascii, get.allowMissing },
            get.RunAsync);
    }

    private static async Task<WalkReport> SurveyAsync(Session session, string path)
    {
        session.Terminal.Progress("Reading the walk");
        await using var input = InputFile.Open(path);
        var report = session.Take(await session.Client.AnnotateAsync(input, Stream.Null));
        foreach (var notice in Wording.Unknown(report, session.UsedCache))
        {
            session.Terminal.Notice(notice);
        }

        return report;
    }

    private static async Task<List<ModuleFile>> ExportAsync(Session session, IEnumerable<string> names, ExportFormat format)
    {
        List<ModuleFile> files = [];
        var extension = format switch { ExportFormat.Datadog => ".json", ExportFormat.Logstash => ".yaml", _ => ".csv" };
        foreach (var name in names.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            session.Terminal.Progress($"Getting {name}");
            var module = session.Take(await session.Client.GetModuleAsync(name));
            files.Add(new ModuleFile(module.Name, extension, session.Take(await session.Client.ExportAsync(module.Name, format))));
        }

        return files;
    }

    private async Task<int> RunAsync(ParseResult call, Session session)
    {
        var (names, export) = (call.GetValue(modules) ?? [], WireNames.Parse<ExportFormat>(call.GetValue(format)));
        var options = (call.GetValue(repair) ? SourceOptions.Repair : SourceOptions.None) | (call.GetValue(ascii) ? SourceOptions.Ascii : SourceOptions.None);
        var folder = call.GetRequiredValue(into);
        var mistake = names.Length == 0 && call.GetValue(walk) is null ? "Name a module, or give --for-walk FILE."
            : export is not null && options != SourceOptions.None ? "--repair and --ascii are for modules' texts, and do not go with --for."
            : folder.Length == 0 || File.Exists(folder) ? $"--into takes a folder, and '{folder}' is none."
            : names.FirstOrDefault(name => !ModuleFile.IsModuleName(name)) is { } odd ? $"'{odd}' is not the name of a module."
            : null;
        if (mistake is not null)
        {
            throw new WrongCallException(mistake);
        }

        var report = call.GetValue(walk) is { } path ? await SurveyAsync(session, path) : null;
        names = [.. names, .. report?.Modules.Select(module => module.Name) ?? []];
        if (names.Length == 0)
        {
            session.Terminal.Notice("No known module has an object in the walk. Nothing was written.");
            return ExitStatus.Missing(session.UsedCache);
        }

        var closure = new Closure(session, options);
        await closure.AddAsync(export is null ? names : []);
        if (closure.Missing.Count > 0 && !call.GetValue(allowMissing))
        {
            session.Terminal.Notice("Nothing was written. --allow-missing writes the rest.");
            return closure.Status;
        }

        var written = ModuleFolder.Write(folder, export is { } kind ? await ExportAsync(session, names, kind) : closure.Files);
        if (session.Json)
        {
            session.PrintJson(new WrittenFiles(written, closure.Missing, report?.Unknown), CliJson.Default.WrittenFiles);
        }
        else if (!Console.IsErrorRedirected)
        {
            session.Terminal.Notice($"Wrote {Wording.Count(written.Count, "file")} to {folder}.");
        }

        return ExitStatus.Found;
    }
}
