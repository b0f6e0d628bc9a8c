using MibLookup.Model;
using MibLookup.Store;
using Spectre.Console;

namespace MibLookup.Server.Commands;

/// <summary>Shows an import's progress on standard error: a bar for each stage on a terminal, a line for each in a pipe.</summary>
internal static class ImportProgressDisplay
{
    public static ImportReport While(Func<IProgress<ImportProgress>, ImportReport> import)
    {
        if (Console.IsErrorRedirected)
        {
            return import(new Lines());
        }

        var terminal = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return terminal.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context => import(new Bars(context)));
    }

    private sealed class Lines : IProgress<ImportProgress>
    {
        private readonly Lock gate = new();
        private readonly HashSet<ImportStage> announced = [];

        public void Report(ImportProgress value)
        {
            lock (gate)
            {
                if (announced.Add(value.Stage))
                {
                    Console.Error.WriteLine($"{value.Stage}...");
                }
            }
        }
    }

    private sealed class Bars(ProgressContext context) : IProgress<ImportProgress>
    {
        private readonly Lock gate = new();
        private readonly Dictionary<ImportStage, ProgressTask> bars = [];

        public void Report(ImportProgress value)
        {
            lock (gate)
            {
                if (!bars.TryGetValue(value.Stage, out var bar))
                {
                    bars[value.Stage] = bar = context.AddTask(value.Stage.ToString());
                }

                // Parallel workers may report out of order.
                bar.MaxValue = Math.Max(1, value.Total);
                bar.Value = Math.Max(bar.Value, value.Done);
            }
        }
    }
}
