using System.CommandLine;
using MibLookup.Model;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Commands;

internal static class ExportCommand
{
    public static Command Create(SettingOptions options)
    {
        var format = new Option<string>("--format") { Description = "Tab-separated values, with a header line.", DefaultValueFactory = _ => "tsv" };
        var allEditions = new Option<bool>("--all-editions") { Description = "Include the editions that are not current." };
        var command = new Command("export", "Print the module, name, kind and OID of every item that has an OID.")
        {
            format.AcceptOnlyFromAmong("tsv"),
            allEditions,
        };
        command.SetAction(call => Run(options.LoadSettings(call), call.GetValue(allEditions)));
        return command;
    }

    private static int Run(ServerSettings settings, bool allEditions)
    {
        using var store = settings.OpenStore();

        // Console.Out would flush after every row.
        using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 64 * 1024) { NewLine = "\n" };
        output.WriteLine("module\tname\tkind\toid");
        foreach (var row in store.Catalog.Export(allEditions))
        {
            output.WriteLine($"{row.Module}\t{row.Name}\t{row.Kind.ToWireName()}\t{row.Oid}");
        }

        return ExitStatus.Done;
    }
}
