using System.CommandLine;
using MibLookup.Cli.Output;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

internal static class LookupCommand
{
    private const int MostOthersNamed = 8;

    public static Command Create(CommonOptions options)
    {
        var query = new Argument<string>("OBJECT") { Description = "A name or an OID: ifDescr, IF-MIB::ifDescr.7, .1.3.6.1.2.1.2.2.1.2.7." };
        var module = new Option<string>("--module") { Description = "Keeps only this module's matches.", HelpName = "MODULE" };
        var prefer = CommonOptions.Choice<Preference>("--prefer", "Keeps the latest match, or the one highest on the standards track.");
        var all = CommonOptions.Flag("--all", "Shows every module's definition in full.");
        return options.Runs(new Command("lookup", "Shows the definition of an object.") { query, module, prefer, all }, async (call, session) =>
        {
            var text = call.GetRequiredValue(query);
            if (string.IsNullOrWhiteSpace(text))
            {
                throw new WrongCallException("Give an OID or a name, such as 1.3.6.1.2.1.1.1 or sysDescr.");
            }

            var answer = session.Take(await session.Client.LookupAsync(text, call.GetValue(module), WireNames.Parse<Preference>(call.GetValue(prefer))));
            if (session.Json)
            {
                session.PrintJson(answer, WireJson.Default.LookupAnswer);
            }
            else
            {
                Print(session.Terminal, answer.Matches, call.GetValue(all) ? answer.Matches.Count : 1);
            }

            if (answer.Matches[0] is not { Partial: true } nearest)
            {
                return ExitStatus.Found;
            }

            session.Terminal.Notice(Wording.Partial(text, nearest.QualifiedName, session.UsedCache));
            return ExitStatus.Missing(session.UsedCache);
        });
    }

    private static void Print(Terminal terminal, IReadOnlyList<LookupMatch> matches, int inFull)
    {
        foreach (var (place, match) in matches.Take(inFull).Index())
        {
            if (place > 0)
            {
                terminal.WriteLine();
            }

            Definition.Print(terminal, match);
        }

        var others = matches.Skip(inFull).Select(match => match.QualifiedName).ToList();
        if (others.Count > 0)
        {
            var rest = others.Count > MostOthersNamed ? $" and {others.Count - MostOthersNamed} more" : "";
            terminal.WriteLine();
            terminal.WriteLine($"Also defined as {string.Join(", ", others.Take(MostOthersNamed))}{rest} (--all shows each).", Style.Dim);
        }
    }
}
