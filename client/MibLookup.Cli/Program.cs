using MibLookup.Cli.Commands;

return ClientCommandLine.Run(args);
