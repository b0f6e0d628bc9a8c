using System.CommandLine;
using MibLookup.Model;
using MibLookup.Store.Recovery;

namespace MibLookup.Server.Commands;

internal static class BackupCommands
{
    public static Command CreateBackup(SettingOptions options) => Create(
        new Command("backup", "Copy the store to one file. It works beside a running server."),
        "Where to write the backup. An earlier backup there is replaced.",
        options,
        (data, file, cancellation) => $"Backed up {data} to {file} ({StoreBackup.Write(data, file, cancellation) / 1e6:0.0} MB).");

    public static Command CreateRestore(SettingOptions options) => Create(
        new Command("restore", "Replace the store with a backup. Stop the server first."),
        "A file that the backup command wrote.",
        options,
        (data, file, cancellation) => StoreBackup.Restore(data, file, cancellation) is { } kept
            ? $"Restored {file} to {data}. The database that it replaced is kept as {kept}."
            : $"Restored {file} to {data}.");

    private static Command Create(Command command, string fileDescription, SettingOptions options, Func<string, string, CancellationToken, string> run)
    {
        var file = new Argument<string>("FILE") { Description = fileDescription };
        file.Validators.Add(argument =>
        {
            // A mistyped option must not become the name of a backup.
            if (argument.Tokens is [{ Value: ("" or ['-', ..]) and var value }])
            {
                argument.AddError($"'{value}' is neither an option nor the name of a file.");
            }
        });
        command.Add(file);
        command.SetAction((call, cancellation) => Task.Run(
            () => Console.WriteLine(PlainText.OneLine(run(options.LoadSettings(call).Data, call.GetRequiredValue(file), cancellation))), cancellation));
        return command;
    }
}
