using System.CommandLine;
using MibLookup.Server.Hosting;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Commands;

internal static class ServeCommand
{
    public static Command Create(SettingOptions options)
    {
        var command = new Command("serve", "Answer lookups over HTTP.");
        AttachTo(command, options);
        return command;
    }

    /// <summary>Makes a command serve. The root command does too, so that the word <c>serve</c> is optional.</summary>
    public static void AttachTo(Command command, SettingOptions options)
    {
        command.Add(options.Urls);
        command.Add(options.Mibs);
        command.Add(options.Upstreams);
        command.SetAction((call, cancellation) => Task.Run(() => RunAsync(options.LoadSettings(call), cancellation), CancellationToken.None));
    }

    private static async Task<int> RunAsync(ServerSettings settings, CancellationToken cancellation)
    {
        var missing = settings.Mibs.Where(path => !Path.Exists(path)).ToList();
        if (missing.Count > 0)
        {
            throw new SettingsException(missing.Select(path => $"--mibs (the setting Mibs): there is no file or folder {path}."));
        }

        using var store = settings.OpenStore();
        await using var app = WebServer.Build(settings, store);
        try
        {
            await app.StartServingAsync(cancellation);
            await app.WaitForShutdownAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested || app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // The stop came during the start, or a client outlasted the drain. Either way it was asked for, and is no failure.
        }

        return ExitStatus.Done;
    }
}
