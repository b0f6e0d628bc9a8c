using MibLookup.Model;
using MibLookup.Server.Hosting;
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
/// Imports the <c>Mibs</c> paths while the server already answers from what it holds, and again whenever they change.
/// With no paths the server is ready at once. Either way, each pass finishes what an upgrade, a crash or a full disk has left to do.
/// </summary>
internal sealed partial class WatchedImport(MibStore store, ServerSettings settings, TimeProvider time, IHostApplicationLifetime lifetime, ILogger<WatchedImport> logger)
    : BackgroundService
{
    // A vendor's download can have thousands of errors, which would bury the rest of the log.
    private const int MaxLoggedErrors = 50;

    private readonly TaskCompletionSource listening = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource firstImport = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile StartupImportState state = settings.Mibs.Count == 0 ? StartupImportState.Finished : StartupImportState.Running;
    private HashSet<Diagnostic> lastErrors = [];
    private string? lastFailure;

    public StartupImportState State => state;

    /// <summary>Ends when the first import does, however it does.</summary>
    public Task FirstImport => firstImport.Task;

    /// <summary>The host starts its services before it listens, and a server that cannot listen should leave the store alone.</summary>
    public void Begin() => listening.SetResult();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // Services are stopped only after the drain, and an upload that is being drained may be waiting for this import.
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        try
        {
            await listening.Task.WaitAsync(stopping.Token);

            // Watching starts first, so that a change during the first import is not lost.
            using var changes = new PathChanges(settings.Mibs, time, logger);
            if (settings.Mibs.Count > 0)
            {
                LogStarted(settings.Mibs);
            }

            await ImportAsync(settings.Mibs, stopping.Token);
            firstImport.SetResult();
            while (true)
            {
                await changes.NextAsync(stopping.Token);
                await ImportAsync([.. settings.Mibs.Where(Path.Exists)], stopping.Token);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // The server is stopping. The next start does what is left.
            firstImport.TrySetResult();
        }
    }

    private async Task ImportAsync(IReadOnlyList<string> paths, CancellationToken cancellation)
    {
        var start = time.GetTimestamp();
        try
        {
            if (lastFailure is null && store.CountOutdated() is > 0 and var outdated)
            {
                LogUpgrading(outdated);
            }

            LogReport(await OwnThread.Run(() => store.Refresh(paths, cancellation)), time.GetElapsedTime(start));
            (state, lastFailure) = (StartupImportState.Finished, null);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // The store's own failures explain themselves. Anything else is a bug, and needs its stack trace.
            state = state == StartupImportState.Running ? StartupImportState.Failed : state;
            if (exception.Message != lastFailure)
            {
                LogFailed(exception is StoreException ? null : exception, lastFailure = exception.Message);
            }
        }
    }

    private void LogReport(ImportReport report, TimeSpan duration)
    {
        // A file that is refused is read again each time, and is worth one line.
        var errors = report.Errors.Where(error => !lastErrors.Contains(error)).ToList();
        lastErrors = [.. report.Errors];
        foreach (var error in errors.Take(MaxLoggedErrors))
        {
            LogInputError(error);
        }

        if (errors.Count > MaxLoggedErrors)
        {
            LogErrorsLeftOut(errors.Count - MaxLoggedErrors);
        }

        var summary = string.Join(' ', ImportSummary.Details(report).Prepend(ImportSummary.Of(report)));
        if (state != StartupImportState.Finished)
        {
            LogReady(summary, duration.TotalSeconds);
        }
        else if (report.ModulesAdded + report.ModulesRecompiled > 0)
        {
            LogChanged(summary);
        }
    }

    [LoggerMessage(LogLevel.Information, "Importing {Paths}")]
    private partial void LogStarted(IEnumerable<string> paths);

    [LoggerMessage(LogLevel.Information, "An earlier version compiled {Count} of the editions. They are compiled again from their stored sources, and answer meanwhile.")]
    private partial void LogUpgrading(int count);

    [LoggerMessage(LogLevel.Warning, "{Error}")]
    private partial void LogInputError(Diagnostic error);

    [LoggerMessage(LogLevel.Warning, "{Count} more errors are not logged.")]
    private partial void LogErrorsLeftOut(int count);

    [LoggerMessage(LogLevel.Information, "{Summary} Ready after {Seconds:0.0} s.")]
    private partial void LogReady(string summary, double seconds);

    [LoggerMessage(LogLevel.Information, "{Summary}")]
    private partial void LogChanged(string summary);

    [LoggerMessage(LogLevel.Error, "The import failed, so the server answers from what it already held, and tries again each minute. {Reason}")]
    private partial void LogFailed(Exception? bug, string reason);
}
