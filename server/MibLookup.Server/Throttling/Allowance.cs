using System.Threading.RateLimiting;

namespace MibLookup.Server.Throttling;

/// <summary>What each client may spend in a minute. It may spend all at once, and gets it back evenly.</summary>
internal sealed class Allowance(long perMinute) : IDisposable
{
    private readonly PartitionedRateLimiter<string> buckets = PartitionedRateLimiter.Create<string, string>(client =>
        RateLimitPartition.GetTokenBucketLimiter(client, _ => Bucket((int)Math.Min(perMinute, 100_000_000))));

    // Asking the bucket for nothing would not do: that succeeds once any fraction has come back.
    public bool IsSpent(string client) => buckets.GetStatistics(client)!.CurrentAvailablePermits < 1;

    public bool TrySpend(string client, int amount = 1)
    {
        using var lease = buckets.AttemptAcquire(client, amount);
        return lease.IsAcquired;
    }

    public void Dispose() => buckets.Dispose();

    private static TokenBucketRateLimiterOptions Bucket(int size) =>
        new() { TokenLimit = size, TokensPerPeriod = 1, ReplenishmentPeriod = TimeSpan.FromMinutes(1) / size, AutoReplenishment = false };
}
