using System.Collections.Concurrent;
using MibLookup.Federation;
using MibLookup.Server.Remote;
using MibLookup.Server.Settings;
using MibLookup.Store;

namespace MibLookup.Server.Federation;

/// <summary>
/// The one thread that touches the <see cref="Peer"/>, apart from the pool that answers lookups.
/// What a step changes is in the store before its task ends, so nothing is acknowledged or sent that a crash would lose.
/// </summary>
/// <remarks>A step fails with a <see cref="StoreException"/> while the store does. That is logged here, once.</remarks>
internal sealed partial class PeerThread(
    ServerSettings settings, MibStore store, LocalModules local, Friendships friends, NoticeLog notices, TimeProvider time, ILogger<PeerThread> logger)
    : IDisposable
{
    private readonly BlockingCollection<Action> steps = [];
    private readonly Lock gate = new();
    private Thread? thread;
    private Peer? peer;
    private PeerChanges? unsaved;
    private bool isStoreFailing;

    /// <summary>Raised after each step that may have given the peer something to send.</summary>
    public event Action? Changed;

    public async Task ChangeAsync(Action<Peer, DateTime> change)
    {
        await RunAsync((state, now) =>
        {
            change(state, now);
            return true;
        });
        Changed?.Invoke();
    }

    /// <returns>The next message for a friend, or else whether one will fall due without a further change.</returns>
    public Task<(Message? Message, bool IsOneHeldBack)> TakeMessageAsync(string friend) =>
        RunAsync((state, now) => (state.TakeMessageFor(friend, now), state.NextMessageDue(friend) is not null));

    public Task DeliveryFailedAsync(string friend) => ChangeAsync((state, _) => state.DeliveryFailed(friend));

    /// <summary>Waits for the steps that are left, because the store is closed next.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            steps.CompleteAdding();
        }

        thread?.Join();
    }

    private Task<T> RunAsync<T>(Func<Peer, DateTime, T> step)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(steps.IsAddingCompleted, this);
            thread ??= StartThread();
            steps.Add(() =>
            {
                try
                {
                    result.SetResult(Run(step));
                }
                catch (Exception failure)
                {
                    result.SetException(failure);
                }
            });
        }

        return result.Task;
    }

    private Thread StartThread()
    {
        var started = new Thread(() =>
        {
            foreach (var step in steps.GetConsumingEnumerable())
            {
                step();
            }
        })
        {
            Name = "Federation",
            IsBackground = true,
        };
        started.UnsafeStart();
        return started;
    }

    private T Run<T>(Func<Peer, DateTime, T> step)
    {
        try
        {
            peer ??= StartPeer();

            // What an earlier step could not save comes first. Until it is saved, nothing more is taken in.
            Save(peer);
            var result = step(peer, time.GetUtcNow().UtcDateTime);
            Save(peer);
            isStoreFailing = false;
            return result;
        }
        catch (StoreException failure) when (!isStoreFailing)
        {
            isStoreFailing = true;
            LogStoreFailure(failure.Message);
            throw;
        }
    }

    private Peer StartPeer()
    {
        var options = new PeerOptions(settings.PublicUrl!, [.. friends.All.Select(friend => friend.Url)])
        {
            Rivals = settings.Federation.Rivals,
            Heartbeat = settings.Federation.Heartbeat,
            Timeout = settings.Federation.Timeout,
            AcceptsSource = SourceAddresses.MayBeAnnouncedBy,
        };
        var started = new Peer(options, store.Directory.LoadAll(), epoch: time.GetUtcNow().ToUnixTimeMilliseconds());
        started.Start(local.Read(), time.GetUtcNow().UtcDateTime);
        return started;
    }

    private void Save(Peer state)
    {
        if (unsaved is null)
        {
            unsaved = state.TakeChanges();
            notices.Report(unsaved.Notices);
        }

        store.Directory.Apply(unsaved.Saved, unsaved.Removed);
        unsaved = null;
        foreach (var friend in friends.All)
        {
            friend.Entries = state.StateOf(friend.Url).Entries;
        }
    }

    [LoggerMessage(LogLevel.Error, "The directory cannot be stored, so no message is sent or taken in until it can. {Reason}")]
    private partial void LogStoreFailure(string reason);
}
