using MibLookup.Server.Settings;

namespace MibLookup.Server.Federation;

/// <summary>Runs the friends' outboxes side by side, so that a slow friend delays no other.</summary>
internal sealed class Outboxes(
    Friendships friends, PeerThread peer, ServerSettings settings, TimeProvider time, IHostApplicationLifetime lifetime, ILogger<Outboxes> logger)
    : BackgroundService
{
    private readonly List<Outbox> outboxes =
        [.. friends.All.Select(friend => new Outbox(friend, peer, settings.PublicUrl!, settings.Federation.Heartbeat, time, logger))];

    public void RetryWhatIsDue() => outboxes.ForEach(outbox => outbox.RetryIfDue());

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A friend replies at once, so the first message waits until the server listens.
        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var registration = lifetime.ApplicationStarted.Register(listening.SetResult);
        await listening.Task.WaitAsync(stoppingToken);
        await Task.WhenAll(outboxes.Select(outbox => outbox.RunAsync(stoppingToken)));
    }
}
