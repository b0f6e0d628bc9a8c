using System.CommandLine;
using MibLookup.Model;
using MibLookup.Server.Importing;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Commands;

internal static class RemoveCommand
{
    public static Command Create(SettingOptions options)
    {
        var module = new Argument<string>("MODULE") { Description = "The module's name." };
        var edition = new Option<string>("--edition") { Description = "Remove only the edition with this digest.", HelpName = "DIGEST" };
        var command = new Command("remove", "Remove a module from the store.") { module, edition };
        command.SetAction((call, cancellation) =>
            Task.Run(() => Run(options.LoadSettings(call), call.GetRequiredValue(module), call.GetValue(edition), cancellation), cancellation));
        return command;
    }

    private static int Run(ServerSettings settings, string module, string? edition, CancellationToken cancellation)
    {
        using var store = settings.OpenStore();
        if (store.Remove(module, edition, cancellation) is [var first, ..] removed)
        {
            Console.WriteLine($"Removed {Spelling.Count(removed.Count, "edition")} of {first.Name}.");
            return ExitStatus.Done;
        }

        var near = edition is null && store.Catalog.SuggestModules(module) is [_, ..] names ? $" Did you mean {Spelling.Alternatives(names)}?" : "";
        Console.Error.WriteLine(PlainText.OneLine(store.Catalog.FindSummary(module, edition) is { } starter
            ? ImportSummary.StarterStays(starter)
            : $"The store has no {(edition is null ? "module" : "such edition of")} {module}.{near}"));
        return ExitStatus.Errors;
    }
}
