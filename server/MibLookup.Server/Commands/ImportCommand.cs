using System.CommandLine;
using MibLookup.Server.Hosting;
using MibLookup.Server.Importing;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Commands;

internal static class ImportCommand
{
    public static Command Create(SettingOptions options)
    {
        var paths = new PathsArgument("MIB files, or folders of them.");
        var command = new Command("import", "Compile MIB modules into the store.") { paths };
        command.SetAction((call, cancellation) =>
            Task.Run(() => Run(options.LoadSettings(call), call.GetRequiredValue(paths), cancellation), cancellation));
        return command;
    }

    private static int Run(ServerSettings settings, string[] paths, CancellationToken cancellation)
    {
        using var store = settings.OpenStore();
        var report = ImportProgressDisplay.While(progress => store.Import(paths, progress, cancellation));
        foreach (var error in report.Errors)
        {
            Console.Error.WriteLine(PlainText.OneLine(error.ToString()));
        }

        Console.WriteLine(ImportSummary.Of(report));
        return report.HasErrors ? ExitStatus.Errors : ExitStatus.Done;
    }
}
