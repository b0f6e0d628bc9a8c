using MibLookup.Server.Commands;

return await ServerCommandLine.RunAsync(args);
