using System.CommandLine;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Importing;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Commands;

internal static class ImportCommand
{
    // A vendor's download can have thousands of errors, which would push the summary off a terminal.
    private const int MostErrorsOnTerminal = 30;

    public static Command Create(SettingOptions options)
    {
        var paths = new PathsArgument("MIB files, folders, archives, RFC texts or URLs.");
        var codePage = new CodePageOption();
        var command = new Command("import", "Compile MIB modules into the store.") { paths, codePage };
        command.SetAction((call, cancellation) =>
            Task.Run(() => Run(options.LoadSettings(call), call.GetRequiredValue(paths), call.GetValue(codePage), cancellation), cancellation));
        return command;
    }

    private static int Run(ServerSettings settings, string[] paths, Encoding? codePage, CancellationToken cancellation)
    {
        using var store = settings.OpenStore();
        var report = ImportProgressDisplay.While(progress => store.Import(paths, progress, codePage, cancellation));
        var shown = Console.IsErrorRedirected ? report.Errors.Count : MostErrorsOnTerminal;
        foreach (var error in report.Errors.Take(shown))
        {
            Console.Error.WriteLine(PlainText.OneLine(error.ToString()));
        }

        if (report.Errors.Count > shown)
        {
            Console.Error.WriteLine($"... and {Spelling.Count(report.Errors.Count - shown, "more error")}. The lint command lists them all.");
        }

        foreach (var line in ImportSummary.Details(report).Prepend(ImportSummary.Of(report)))
        {
            Console.WriteLine(line);
        }

        return report.HasErrors ? ExitStatus.Errors : ExitStatus.Done;
    }
}
