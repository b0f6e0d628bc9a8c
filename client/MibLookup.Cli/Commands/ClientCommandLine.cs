using System.CommandLine;
using MibLookup.Cli.Output;

namespace MibLookup.Cli.Commands;

/// <summary>Runs the command that the arguments name.</summary>
internal static class ClientCommandLine
{
    public static int Run(string[] arguments) => PlainTranslateCall.Read(arguments) is { } call
        ? Session.Run(call.Settings, session => new TranslateCommand(session).RunAsync(call.Queries))
        : Parse(arguments);

    private static int Parse(string[] arguments)
    {
        // No response files: an argument that starts with @ is taken as it is.
        var call = CreateRoot().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (call.Errors.Count == 0)
        {
            return call.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }

        using var terminal = new Terminal();
        foreach (var error in call.Errors)
        {
            terminal.Notice(error.Message);
        }

        terminal.Complain($"Try 'miblookup{(call.CommandResult.Command is RootCommand ? "" : $" {call.CommandResult.Command.Name}")} --help'.");
        return ExitStatus.WrongCall;
    }

    private static RootCommand CreateRoot()
    {
        var options = new CommonOptions();
        var root = new RootCommand(
            "Says what SNMP OIDs mean and fetches MIB modules, from MIB Lookup servers or from its cache when they are down.\n"
            + "Exit status: 0 found, 1 not found, 2 wrong call, 3 no server and nothing cached.")
        {
            LookupCommand.Create(options),
            TranslateCommand.Create(options),
            AnnotateCommand.Create(options),
            GetCommand.Create(options),
            SearchCommand.Create(options),
            TreeCommand.Create(options),
            DiffCommand.Create(options),
            UploadCommand.Create(options),
            CacheCommand.Create(options),
        };
        options.AddTo(root);
        return root;
    }
}
