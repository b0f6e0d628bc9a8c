using System.Globalization;

namespace MibLookup.Server.Throttling;

/// <summary>Turns a client away for now.</summary>
internal sealed partial class Refusals(TimeProvider clock, ILogger<Refusals> logger)
{
    private const int RetrySeconds = 5;

    private readonly RecentTopics logged = new(capacity: 50, clock);

    /// <summary>Logs a client's first refusal for each cause, and returns what to throw. It becomes a 429 with problem details.</summary>
    public BadHttpRequestException TooMany(HttpContext context, string cause)
    {
        var client = ClientAddress.Of(context);
        if (logged.IsNew($"{client} {cause}"))
        {
            LogRefused(client, cause);
        }

        // Set last, because the answer to an exception starts afresh.
        context.Response.OnStarting(() => Task.FromResult(context.Response.Headers.RetryAfter = RetrySeconds.ToString(CultureInfo.InvariantCulture)));
        return new BadHttpRequestException($"{cause} Try again in a few seconds.", StatusCodes.Status429TooManyRequests);
    }

    [LoggerMessage(LogLevel.Warning, "Refusing requests from {Client}. {Cause}")]
    private partial void LogRefused(string client, string cause);
}
