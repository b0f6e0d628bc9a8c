using System.CommandLine;
using MibLookup.Model;
using MibLookup.Server.Hosting;
using MibLookup.Server.Notes;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Commands;

/// <summary>Runs the command that the arguments name, and turns each expected failure into a plain line and an exit status.</summary>
internal static class ServerCommandLine
{
    private const string ProgramName = "miblookup-server";

    public static async Task<int> RunAsync(string[] arguments)
    {
        // No response files: an argument that starts with @ is taken as it is.
        var call = CreateRoot().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            Complain(call.Errors.Select(error => error.Message));
            var command = call.CommandResult.Command is RootCommand ? "" : $" {call.CommandResult.Command.Name}";
            Console.Error.WriteLine($"Try '{ProgramName}{command} --help'.");
            return ExitStatus.WrongCall;
        }

        try
        {
            return await call.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = WebServer.DrainTime + TimeSpan.FromSeconds(5),
            });
        }
        catch (SettingsException exception)
        {
            Complain(exception.Faults);
            return ExitStatus.WrongCall;
        }
        catch (Exception exception) when (exception is StoreException or IOException)
        {
            Complain([exception.Message]);
            return ExitStatus.Errors;
        }
        catch (OperationCanceledException)
        {
            Complain(["Interrupted."]);
            return ExitStatus.Interrupted;
        }
    }

    private static RootCommand CreateRoot()
    {
        var options = new SettingOptions();
        var root = new RootCommand("Compiles SNMP MIB modules and answers lookups over HTTP. With no command, it serves.")
        {
            options.Data,
            options.Config,
            ServeCommand.Create(options),
            ImportCommand.Create(options),
            LintCommand.Create(options),
            ExportCommand.Create(options),
            RemoveCommand.Create(options),
            BackupCommands.CreateBackup(options),
            BackupCommands.CreateRestore(options),
            NotesCommand.Create(options),
            HealthCommand.Create(options),
        };
        ServeCommand.AttachTo(root, options);
        return root;
    }

    private static void Complain(IEnumerable<string> messages)
    {
        foreach (var message in messages)
        {
            Console.Error.WriteLine($"{ProgramName}: {PlainText.OneLine(message)}");
        }
    }
}
