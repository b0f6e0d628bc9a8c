using System.CommandLine;
using System.CommandLine.Parsing;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

/// <summary>The options that every command takes.</summary>
internal sealed class CommonOptions
{
    private readonly Option<string[]> server = new("--server")
    {
        Description = "A server to ask; repeat it for failover. The default is MIBLOOKUP_SERVER, or http://localhost:8161.",
        HelpName = "URL",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> cache = new("--cache") { Description = "The cache's folder. The default is MIBLOOKUP_CACHE, or one in your own cache folder.", HelpName = "DIR" };
    private readonly Option<bool> offline = Flag("--offline", "Answers from the cache, and contacts nobody.");
    private readonly Option<bool> json = Flag("--json", "Prints JSON, as the HTTP API has it.");
    private readonly Option<double?> timeout = new("--timeout") { Description = "How long a server may be silent. The default is 10.", HelpName = "SECONDS" };
    private readonly Option<string> token = new("--token") { Description = "The first server's AdminToken. The default is MIBLOOKUP_TOKEN.", HelpName = "TOKEN" };
    private readonly Option<string> tokenFile = new("--token-file") { Description = "A file that holds the token, which keeps it out of the process list.", HelpName = "FILE" };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>An option whose values are an enumeration's, spelt as the HTTP API spells them.</summary>
    public static Option<string> Choice<T>(string name, string description)
        where T : struct, Enum => new Option<string>(name) { Description = description }.AcceptOnlyFromAmong([.. WireNames.All<T>()]);

    public void AddTo(RootCommand root)
    {
        foreach (var option in new Option[] { server, cache, offline, json, timeout, token, tokenFile })
        {
            option.Recursive = true;
            root.Add(option);
        }
    }

    public Command Runs(Command command, Func<ParseResult, Session, Task<int>> action)
    {
        command.SetAction(call =>
        {
            // The parser takes a misspelt option for an argument.
            var stray = call.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
                .FirstOrDefault(word => word.Value is ['-', _, ..] && !call.Tokens.Any(other => other.Value == "--"));
            return Session.Run(Read(call), session => stray is null ? action(call, session) : throw new WrongCallException($"Unknown option '{stray.Value}'. Try 'miblookup {command.Name} --help'."));
        });
        return command;
    }

    private Settings Read(ParseResult call) => new()
    {
        Servers = [.. call.GetValue(server) ?? []],
        Cache = call.GetValue(cache),
        Offline = call.GetValue(offline),
        Json = call.GetValue(json),
        TimeoutSeconds = call.GetValue(timeout),
        Token = call.GetValue(token),
        TokenFile = call.GetValue(tokenFile),
    };
}
