using MibLookup.Server.Security;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Throttling;

/// <summary>
/// Keeps costly requests from crowding out lookups and each other. A request is first admitted, and later takes a turn for its work.
/// It holds both until its answer has gone out, since that is in memory until then. The holder of the token needs neither.
/// </summary>
internal sealed class CostlyWork(ServerSettings settings, AdminToken token, Refusals refusals, TimeProvider clock) : IDisposable
{
    private const int SmallRequestsInOne = 10;

    // For each turn. A client's open requests are those that wait for a turn or have one, and those that still send their body.
    private const int OpenOfClient = 16, OpenInAll = 64;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMinutes(5);

    private readonly Allowance rate = new((long)settings.Limits.CostlyPerMinute * SmallRequestsInOne);
    private readonly Places open = new((long)settings.Limits.CostlyAtOnce * OpenOfClient, (long)settings.Limits.CostlyAtOnce * OpenInAll);

    // One client gets at most half of the turns, so it cannot shut out the others.
    private readonly Places turns = new((settings.Limits.CostlyAtOnce + 1L) / 2, settings.Limits.CostlyAtOnce);

    /// <summary>Counts a request that costs little more than a lookup, and so needs no turn.</summary>
    public void AdmitSmall(HttpContext context)
    {
        if (!token.IsHeldBy(context.Request))
        {
            Spend(context, 1);
        }
    }

    /// <summary>Comes before the body is read.</summary>
    public void Admit(HttpContext context)
    {
        if (!token.IsHeldBy(context.Request))
        {
            Spend(context, SmallRequestsInOne);
            if (!open.TryTake(context))
            {
                throw refusals.TooMany(context, "Too many costly requests are open at once (Limits.CostlyAtOnce).");
            }
        }
    }

    /// <summary>Comes after the body is read, so that a slow sender keeps nobody waiting.</summary>
    public async Task TakeTurnAsync(HttpContext context)
    {
        if (token.IsHeldBy(context.Request))
        {
            return;
        }

        using var patience = new CancellationTokenSource(LongestWait, clock);
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, context.RequestAborted);
        try
        {
            await turns.WaitForOneAsync(context, giveUp.Token);
        }
        catch (OperationCanceledException) when (patience.IsCancellationRequested)
        {
            throw refusals.TooMany(context, "The server is busy with other costly requests (Limits.CostlyAtOnce).");
        }

        // A client that reads its answer drop by drop must not keep the turn. Disposal awaits a running callback, which so never meets the next request.
        context.Response.RegisterForDisposeAsync(clock.CreateTimer(_ => context.Abort(), state: null, LongestTurn, Timeout.InfiniteTimeSpan));
    }

    public void Dispose()
    {
        rate.Dispose();
        open.Dispose();
        turns.Dispose();
    }

    private void Spend(HttpContext context, int amount)
    {
        if (!rate.TrySpend(ClientAddress.Of(context), amount))
        {
            throw refusals.TooMany(context, $"This client is over the limit of {settings.Limits.CostlyPerMinute} costly requests a minute (Limits.CostlyPerMinute).");
        }
    }
}
