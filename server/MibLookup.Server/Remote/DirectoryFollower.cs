using System.Diagnostics;
using System.Threading.Channels;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Background work that brings the fetched copies in line with the directory: at the start, and after each change to either.</summary>
internal abstract partial class DirectoryFollower(MibStore store, ModuleFetcher fetcher, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(5), LastRetry = TimeSpan.FromMinutes(10), LongestPause = TimeSpan.FromSeconds(2);

    private readonly Channel<bool> changes = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    protected MibStore Store => store;

    protected ModuleFetcher Fetcher => fetcher;

    protected virtual bool HasSources => !store.Directory.IsEmpty;

    /// <returns>False if something is left to try again later.</returns>
    protected abstract Task<bool> CatchUpAsync(CancellationToken cancellation);

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        store.Directory.Changed += Wake;
        fetcher.Changed += Wake;
        try
        {
            for (var retry = FirstRetry; !stoppingToken.IsCancellationRequested;)
            {
                var started = Stopwatch.GetTimestamp();
                var finished = !HasSources || await TryCatchUpAsync(stoppingToken);

                // While changes pour in, the passes leave lookups their share of the processor.
                await Task.Delay(Shorter(Stopwatch.GetElapsedTime(started), LongestPause), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                retry = await WaitForChangeAsync(finished ? Timeout.InfiniteTimeSpan : retry, stoppingToken) ? FirstRetry : Shorter(retry * 2, LastRetry);
            }
        }
        finally
        {
            store.Directory.Changed -= Wake;
            fetcher.Changed -= Wake;
        }
    }

    private static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;

    private void Wake() => changes.Writer.TryWrite(true);

    private async Task<bool> WaitForChangeAsync(TimeSpan atMost, CancellationToken cancellation)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        timeout.CancelAfter(atMost);
        try
        {
            return await changes.Reader.ReadAsync(timeout.Token);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    private async Task<bool> TryCatchUpAsync(CancellationToken cancellation)
    {
        try
        {
            return await CatchUpAsync(cancellation);
        }
        catch (Exception failure)
        {
            // A full disk must not stop the server, which can still answer.
            if (!cancellation.IsCancellationRequested)
            {
                LogFailure(logger, failure is StoreException ? null : failure, failure.Message);
            }

            return false;
        }
    }

    [LoggerMessage(LogLevel.Error, "The fetched copies could not be brought up to date. That will be tried again. {Reason}")]
    private static partial void LogFailure(ILogger logger, Exception? bug, string reason);
}
