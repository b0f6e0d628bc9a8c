using MibLookup.Server.Security;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Throttling;

/// <summary>
/// Limits how often one client's requests send this server to others. Only a download or a poll that really starts is counted,
/// not a miss that is remembered. Like a trace's context, the client flows from its request to where those start.
/// </summary>
internal sealed class FetchAllowance(ServerSettings settings, AdminToken token, Refusals refusals) : IDisposable
{
    private readonly Allowance allowance = new(settings.Limits.CostlyPerMinute);
    private readonly AsyncLocal<string?> payer = new();

    /// <summary>False if the client's allowance is spent. Else the client pays for what the calling async method goes on to start.</summary>
    public bool Open(HttpContext context)
    {
        payer.Value = token.IsHeldBy(context.Request) ? null : ClientAddress.Of(context);
        return Remains;
    }

    /// <summary>Whether more may be started. What the server starts by itself, as a mirror does, always may.</summary>
    public bool Remains => payer.Value is not { } client || !allowance.IsSpent(client);

    /// <summary>Counts a download or a poll. One that has begun goes on to its end, with its imports.</summary>
    public void Charge()
    {
        if (payer.Value is { } client)
        {
            allowance.TrySpend(client);
        }
    }

    public BadHttpRequestException Refuse(HttpContext context) => refusals.TooMany(
        context, $"The answer is not here, and this client is over the limit of {settings.Limits.CostlyPerMinute} questions to other servers a minute (Limits.CostlyPerMinute).");

    public void Dispose() => allowance.Dispose();
}
