using System.Threading.Channels;
using MibLookup.Federation;
using MibLookup.Server.Hosting;
using MibLookup.Store;

namespace MibLookup.Server.Federation;

/// <summary>Sends one friend its messages, one at a time. They wait in the <see cref="Peer"/>, which merges a backlog.</summary>
internal sealed partial class Outbox(Friendship friend, PeerThread peer, string publicUrl, TimeSpan heartbeat, TimeProvider time, ILogger logger)
{
    private readonly Channel<bool> wakeUps = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly BackOff backOff = new(heartbeat, time);

    // Set while a message waits only for time to pass: for the end of a back-off, or for its turn in the protocol.
    private volatile bool isWaiting;

    public void RetryIfDue()
    {
        if (isWaiting && backOff.IsOver)
        {
            Wake();
        }
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        using var courier = new Courier(friend, publicUrl, time);
        peer.Changed += Wake;
        friend.Heard += () =>
        {
            backOff.End();
            Wake();
        };

        do
        {
            while (backOff.IsOver && await SendNextAsync(courier, stopping))
            {
                stopping.ThrowIfCancellationRequested();
            }
        }
        while (await wakeUps.Reader.ReadAsync(stopping));
    }

    private void Wake() => wakeUps.Writer.TryWrite(true);

    /// <returns>Whether a message was delivered, so that there may be another.</returns>
    private async Task<bool> SendNextAsync(Courier courier, CancellationToken stopping)
    {
        backOff.BeginAttempt();
        try
        {
            (var message, isWaiting) = await peer.TakeMessageAsync(friend.Url).WaitAsync(stopping);
            if (message is null)
            {
                return false;
            }

            var delivery = await courier.PostAsync(await OwnThread.Run(() => MessageBody.Pack(message)), stopping);
            friend.RecordDelivery(delivery);
            if (delivery.Fault is null)
            {
                backOff.Reset();
                return true;
            }

            await peer.DeliveryFailedAsync(friend.Url).WaitAsync(stopping);
        }
        catch (StoreException)
        {
            // The peer's thread has logged it. A heartbeat shows the friend any message that it cost.
        }
        catch (Exception bug) when (!stopping.IsCancellationRequested)
        {
            LogFailure(logger, bug, friend.Url);
        }

        backOff.Fail();
        isWaiting = true;
        return false;
    }

    [LoggerMessage(LogLevel.Error, "A message for {Url} failed.")]
    private static partial void LogFailure(ILogger logger, Exception bug, string url);
}
