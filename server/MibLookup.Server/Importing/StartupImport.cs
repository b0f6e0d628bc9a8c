using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Importing;

internal enum StartupImportState
{
    Running,
    Finished,
    Failed,
}

/// <summary>
/// Imports the <c>Mibs</c> paths while the server already answers from what it holds. With no paths the server is ready
/// at once, and this only finishes what an interrupted import has left.
/// </summary>
internal sealed partial class StartupImport(
    MibStore store, ServerSettings settings, IHostApplicationLifetime lifetime, TimeProvider time, ILogger<StartupImport> logger)
    : IHostedService
{
    // A vendor's download can have thousands of errors, which would bury the rest of the log.
    private const int MaxLoggedErrors = 50;

    private volatile StartupImportState state = settings.Mibs.Count == 0 ? StartupImportState.Finished : StartupImportState.Running;

    public StartupImportState State => state;

    /// <summary>Ends when the import does, however it does. Before <see cref="Begin"/> there is nothing to wait for.</summary>
    public Task Completion { get; private set; } = Task.CompletedTask;

    // On a thread of its own, because lookups need the pool's.
    public void Begin() => Completion = Task.Factory.StartNew(
        () => Import(lifetime.ApplicationStopping), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    // The host starts its services before it listens, and a server that cannot listen should leave the store alone.
    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Completion.WaitAsync(cancellationToken);

    private void Import(CancellationToken cancellation)
    {
        if (settings.Mibs.Count > 0)
        {
            LogStarted(settings.Mibs);
        }

        var start = time.GetTimestamp();
        try
        {
            var report = store.Import(settings.Mibs, progress: null, cancellation);
            LogReport(report, time.GetElapsedTime(start));
            state = StartupImportState.Finished;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The server is stopping. The next start does what is left.
        }
        catch (Exception exception)
        {
            // The store's own failures explain themselves. Anything else is a bug, and needs its stack trace.
            state = StartupImportState.Failed;
            LogFailed(exception is StoreException ? null : exception, exception.Message);
        }
    }

    private void LogReport(ImportReport report, TimeSpan duration)
    {
        var errors = report.Errors;
        foreach (var error in errors.Take(MaxLoggedErrors))
        {
            LogInputError(error);
        }

        if (errors.Count > MaxLoggedErrors)
        {
            LogErrorsLeftOut(errors.Count - MaxLoggedErrors);
        }

        if (settings.Mibs.Count > 0 || report.ModulesRecompiled > 0)
        {
            var summary = ImportSummary.Of(report);
            LogFinished(summary, duration.TotalSeconds);
        }
    }

    [LoggerMessage(LogLevel.Information, "Importing {Paths}")]
    private partial void LogStarted(IEnumerable<string> paths);

    [LoggerMessage(LogLevel.Warning, "{Error}")]
    private partial void LogInputError(Diagnostic error);

    [LoggerMessage(LogLevel.Warning, "{Count} more errors are not logged.")]
    private partial void LogErrorsLeftOut(int count);

    [LoggerMessage(LogLevel.Information, "{Summary} Ready after {Seconds:0.0} s.")]
    private partial void LogFinished(string summary, double seconds);

    [LoggerMessage(LogLevel.Error, "The import failed, so the server answers from what it already held. {Reason}")]
    private partial void LogFailed(Exception? bug, string reason);
}
