using MibLookup.Server.Security;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Throttling;

/// <summary>Bounds the memory that answers take while their clients are slow to read them.</summary>
internal sealed class LargeAnswers(ServerSettings settings, AdminToken token, Refusals refusals) : IDisposable
{
    // A smaller answer fits into the connection's own buffers.
    private const int UnitBytes = 128 * 1024;

    private readonly Places memory = new(ofClient: 1 + (settings.Limits.UnsentBytes / UnitBytes / 4), inAll: 1 + (settings.Limits.UnsentBytes / UnitBytes));

    /// <summary>Comes just before an answer that is whole in memory is sent.</summary>
    /// <exception cref="BadHttpRequestException">There is no room for it now.</exception>
    public static void Admit(HttpContext context, int bytes)
    {
        if (bytes >= UnitBytes && !HttpMethods.IsHead(context.Request.Method))
        {
            context.RequestServices.GetRequiredService<LargeAnswers>().Hold(context, bytes / UnitBytes);
        }
    }

    public void Dispose() => memory.Dispose();

    private void Hold(HttpContext context, int units)
    {
        if (!token.IsHeldBy(context.Request) && !memory.TryTake(context, units))
        {
            throw refusals.TooMany(context, "Too many large answers are still being sent (Limits.UnsentBytes).");
        }
    }
}
