using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Lets all the requests for one module share one download, which goes on when they stop waiting.</summary>
internal sealed partial class SharedFetches(
    ModuleFetcher fetcher, RemoteLimits limits, FetchAllowance allowance, IHostApplicationLifetime lifetime, ILogger<SharedFetches> logger) : IHostedService
{
    private readonly Dictionary<(string Subject, object? Variant), (Task Work, Task Wait)> underWay = [];
    private readonly Lock gate = new();

    /// <summary>
    /// Ends when the download does, or when it has outlasted a request's patience. Later requests then do not wait at all,
    /// so a source that hangs costs a few seconds once.
    /// </summary>
    /// <param name="isHere">Checked again at the start, since another download may just have brought the module.</param>
    public Task FetchAsync(IReadOnlyList<Place> places, Func<bool> isHere) =>
        ShareAsync(places[0].Module, places[0].Digest, stopping => isHere() ? Task.CompletedTask : fetcher.FetchAsync([places], stopping));

    /// <summary>Shares any work with another server in the same way.</summary>
    /// <param name="subject">Names the work in the log.</param>
    /// <param name="variant">Tells apart work on one subject that cannot be shared.</param>
    public Task ShareAsync(string subject, object? variant, Func<CancellationToken, Task> job)
    {
        var key = (subject, variant);
        lock (gate)
        {
            if (underWay.TryGetValue(key, out var running))
            {
                return running.Wait;
            }

            if (underWay.Count >= limits.UnderWay || !allowance.Remains)
            {
                return Task.CompletedTask;
            }

            var work = Task.Run(() => RunAsync(key, job));
            underWay[key] = running = (work, WaitAsync(work));
            return running.Wait;
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // The store is closed after the stop, so no download may still be writing to it.
    public Task StopAsync(CancellationToken cancellationToken)
    {
        lock (gate)
        {
            return Task.WhenAll([.. underWay.Values.Select(running => running.Work)]);
        }
    }

    private async Task WaitAsync(Task work) => await work.WaitAsync(limits.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private async Task RunAsync((string Subject, object? Variant) key, Func<CancellationToken, Task> job)
    {
        try
        {
            await job(lifetime.ApplicationStopping);
        }
        catch (Exception failure)
        {
            // The requests that wait still have their local answers.
            if (!lifetime.ApplicationStopping.IsCancellationRequested)
            {
                LogFailure(failure is StoreException ? null : failure, key.Subject, failure.Message);
            }
        }
        finally
        {
            lock (gate)
            {
                underWay.Remove(key);
            }
        }
    }

    [LoggerMessage(LogLevel.Error, "Fetching {Subject} failed. {Reason}")]
    private partial void LogFailure(Exception? bug, string subject, string reason);
}
