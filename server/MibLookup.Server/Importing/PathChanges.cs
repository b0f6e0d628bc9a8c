using System.Threading.Channels;

namespace MibLookup.Server.Importing;

/// <summary>Tells when something under some paths may have changed.</summary>
internal sealed partial class PathChanges : IDisposable
{
    // A copy in progress keeps raising events. Waiting for a lull keeps half a file from being imported.
    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(500);
    private const int MostLulls = 20;

    // Network file systems raise no events, and a folder that is replaced takes its watcher with it.
    private static readonly TimeSpan RescanAfter = TimeSpan.FromMinutes(1);

    private readonly Channel<bool> signals = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly List<IDisposable> sources = [];
    private readonly TimeProvider time;

    public PathChanges(IEnumerable<string> paths, TimeProvider time, ILogger logger)
    {
        this.time = time;
        sources.Add(time.CreateTimer(_ => Signal(), null, RescanAfter, RescanAfter));
        foreach (var path in paths)
        {
            try
            {
                Watch(path);
            }
            catch (Exception failure) when (failure is IOException or ArgumentException or UnauthorizedAccessException)
            {
                LogUnwatched(logger, path, failure.Message);
            }
        }
    }

    public async Task NextAsync(CancellationToken cancellation)
    {
        await signals.Reader.WaitToReadAsync(cancellation);
        for (var lulls = 0; lulls < MostLulls && signals.Reader.TryRead(out _); lulls++)
        {
            await Task.Delay(Lull, time, cancellation);
        }
    }

    public void Dispose() => sources.ForEach(source => source.Dispose());

    private void Watch(string path)
    {
        var watcher = Directory.Exists(path) ? new FileSystemWatcher(path) { IncludeSubdirectories = true }
            : new FileSystemWatcher(Path.GetDirectoryName(path)!, Path.GetFileName(path));
        sources.Add(watcher);
        watcher.Created += (_, _) => Signal();
        watcher.Changed += (_, _) => Signal();
        watcher.Renamed += (_, _) => Signal();
        watcher.Error += (_, _) => Signal();
        watcher.EnableRaisingEvents = true;
    }

    private void Signal() => signals.Writer.TryWrite(true);

    [LoggerMessage(LogLevel.Warning, "Cannot watch {Path}, so it is checked once a minute. {Reason}")]
    private static partial void LogUnwatched(ILogger logger, string path, string reason);
}
