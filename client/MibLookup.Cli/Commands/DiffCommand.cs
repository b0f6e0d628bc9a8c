using System.CommandLine;
using MibLookup.Cli.Output;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

internal static class DiffCommand
{
    // Longer texts, which are mostly descriptions, would bury what matters. The JSON and the web page have them.
    private const int LongestHarmlessText = 100;

    public static Command Create(CommonOptions options)
    {
        var module = new Argument<string>("MODULE") { Description = "The name of a module of which the server holds several editions." };
        var from = new Option<string>("--from") { Description = "The older edition. The default is the one before the newer.", HelpName = "DIGEST" };
        var to = new Option<string>("--to") { Description = "The newer edition. The default is the current one.", HelpName = "DIGEST" };
        var command = new Command("diff", "Shows what differs between two editions of a module, with what can break a manager first.") { module, from, to };
        return options.Runs(command, async (call, session) =>
        {
            var diff = session.Take(await session.Client.DiffAsync(call.GetRequiredValue(module), call.GetValue(from), call.GetValue(to)));
            if (session.Json)
            {
                session.PrintJson(diff, WireJson.Default.ModuleDiff);
            }
            else
            {
                Print(session.Terminal, diff);
            }

            return ExitStatus.Found;
        });
    }

    private static string Edition(ModuleSummary edition) =>
        string.Concat(edition.Digest.Take(12)) + (edition.LastUpdated is { } date ? $" ({date:yyyy-MM-dd})" : "");

    private static void Print(Terminal terminal, ModuleDiff diff)
    {
        terminal.Write(diff.To.Name, Style.Bold)
            .WriteLine($" from {Edition(diff.From)} to {Edition(diff.To)}: {Wording.Count(diff.Changes.Count, "change")}, {diff.BreakingChanges} breaking");
        foreach (var group in diff.Changes.GroupBy(change => change.Breaking))
        {
            terminal.WriteLine();
            terminal.WriteLine(group.Key ? "Can break a manager:" : "Compatible:", group.Key ? Style.Warning : Style.Plain);
            foreach (var change in group)
            {
                terminal.Write($"  {change.Change.ToWireName(),-8}").Write(change.Name, Style.Bold).WriteLine(change.Oid is null ? "" : $"  {change.Oid}", Style.Oid);
                PrintReason(terminal, change.Reason);
                foreach (var field in change.Fields)
                {
                    Print(terminal, field);
                }
            }
        }
    }

    private static void Print(Terminal terminal, FieldChange change)
    {
        var sides = $"{change.From ?? "(none)"} -> {change.To ?? "(none)"}".Replace("\n", "; ", StringComparison.Ordinal);
        terminal.Write($"{"",10}{change.Field}: ", Style.Dim).WriteLine(change.Breaking || sides.Length <= LongestHarmlessText ? sides : "differs");
        PrintReason(terminal, change.Reason);
    }

    private static void PrintReason(Terminal terminal, string? reason)
    {
        if (reason is not null)
        {
            terminal.WriteLine($"{"",12}{reason}", Style.Warning);
        }
    }
}
