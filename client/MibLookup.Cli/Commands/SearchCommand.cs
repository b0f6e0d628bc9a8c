using System.CommandLine;
using MibLookup.Cli.Output;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

internal static class SearchCommand
{
    public static Command Create(CommonOptions options)
    {
        var words = new Argument<string[]>("WORDS") { Description = "Words, or a part of a name: battery temperature, ifhcin.", Arity = ArgumentArity.OneOrMore };
        var kind = CommonOptions.Choice<ItemKind>("--kind", "Keeps only items of this kind.");
        var module = new Option<string>("--module") { Description = "Keeps only this module's items.", HelpName = "MODULE" };
        var limit = new Option<int?>("--limit") { Description = "The most results to show.", HelpName = "N" };
        return options.Runs(new Command("search", "Finds items by the words in their names and descriptions.") { words, kind, module, limit }, async (call, session) =>
        {
            var query = string.Join(' ', call.GetRequiredValue(words));
            var answer = session.Take(await session.Client.SearchAsync(query, WireNames.Parse<ItemKind>(call.GetValue(kind)), call.GetValue(module), call.GetValue(limit)));
            if (session.Json)
            {
                session.PrintJson(answer, WireJson.Default.SearchAnswer);
            }
            else
            {
                Print(session.Terminal, answer.Results);
            }

            if (answer.Results is [] or [{ Approximate: true }, ..])
            {
                session.Terminal.Notice(answer.Results is [] ? $"Nothing matches '{query}'." : "No item has all the words. These have some.");
            }

            return answer.Results is [] ? ExitStatus.NotFound : ExitStatus.Found;
        });
    }

    private static void Print(Terminal terminal, IReadOnlyList<SearchResult> results)
    {
        foreach (var result in results)
        {
            terminal.Write($"{result.Module}::{result.Name}", Style.Bold).Write($"  {result.Kind.ToWireName()}", Style.Dim).WriteLine(result.Oid is null ? "" : $"  {result.Oid}", Style.Oid);
            if (!string.IsNullOrEmpty(result.Snippet))
            {
                terminal.WriteLine($"    {result.Snippet}");
            }
        }
    }
}
