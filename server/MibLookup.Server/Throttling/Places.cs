using System.Threading.RateLimiting;

namespace MibLookup.Server.Throttling;

/// <summary>Places that requests hold until their answer has gone out: so many for each client, and so many in all.</summary>
internal sealed class Places(long ofClient, long inAll) : IDisposable
{
    private readonly ConcurrencyLimiter all = new(Options(inAll));

    private readonly PartitionedRateLimiter<string> own = PartitionedRateLimiter.Create<string, string>(client =>
        RateLimitPartition.GetConcurrencyLimiter(client, _ => Options(ofClient)));

    /// <param name="count">More than a client's share counts as all of it.</param>
    public bool TryTake(HttpContext context, int count = 1)
    {
        count = (int)Math.Min(count, ofClient);
        return Hold(context, own.AttemptAcquire(ClientAddress.Of(context), count)) && Hold(context, all.AttemptAcquire(count));
    }

    public async Task WaitForOneAsync(HttpContext context, CancellationToken giveUp)
    {
        Hold(context, await own.AcquireAsync(ClientAddress.Of(context), cancellationToken: giveUp));
        Hold(context, await all.AcquireAsync(cancellationToken: giveUp));
    }

    public void Dispose()
    {
        own.Dispose();
        all.Dispose();
    }

    private static bool Hold(HttpContext context, RateLimitLease lease)
    {
        context.Response.RegisterForDispose(lease);
        return lease.IsAcquired;
    }

    private static ConcurrencyLimiterOptions Options(long places) => new() { PermitLimit = (int)Math.Min(places, int.MaxValue), QueueLimit = int.MaxValue };
}
