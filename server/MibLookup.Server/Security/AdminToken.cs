using System.Security.Cryptography;
using System.Text;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Settings;
using MibLookup.Server.Throttling;

namespace MibLookup.Server.Security;

/// <summary>The operator's token, which every write needs. A program sends it as a bearer token, and a browser signs in with it.</summary>
internal sealed class AdminToken(ServerSettings settings, OperatorSessions sessions, TokenGuesses guesses, Refusals refusals)
{
    private const string Scheme = "Bearer ";

    // Hashes have one length, so the comparison gives away neither the token nor how long it is.
    private readonly byte[]? expectedHash = settings.AdminToken is { Length: > 0 } token ? Hash(token) : null;

    public bool IsSet => expectedHash is not null;

    public bool Is(string candidate, HttpContext context)
    {
        if (!IsSet || guesses.AreSpent(context))
        {
            return false;
        }

        var hash = Hash(candidate.Trim());
        var isRight = CryptographicOperations.FixedTimeEquals(expectedHash, hash);
        if (!isRight)
        {
            guesses.CountWrong(context, hash);
        }

        return isRight;
    }

    /// <exception cref="BadHttpRequestException">The client has sent too many wrong tokens, so none of its tokens counts for now.</exception>
    public void StopGuessing(HttpContext context)
    {
        if (guesses.AreSpent(context))
        {
            throw refusals.TooMany(context, $"This client has sent more than {TokenGuesses.PerMinute} wrong tokens in a minute.");
        }
    }

    /// <summary>A browser adds its cookie whoever asks it to, so for a write that counts only from this server's own pages.</summary>
    public bool IsHeldBy(HttpRequest request) =>
        (request.Headers.Authorization is [{ } header] && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) && Is(header[Scheme.Length..], request.HttpContext))
        || (sessions.IsSignedIn(request)
            && (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method) || RequestOrigin.IsOwnPage(request, settings.PublicUrl)));

    /// <summary>Why a request may not write, or null if it may.</summary>
    public Answer? Refuse(HttpContext context)
    {
        if (IsHeldBy(context.Request))
        {
            return null;
        }

        if (sessions.IsSignedIn(context.Request))
        {
            return Answer.Problem(StatusCodes.Status403Forbidden, RequestOrigin.Refusal);
        }

        if (!IsSet)
        {
            return Answer.Problem(StatusCodes.Status403Forbidden, "This server accepts no writes, because its AdminToken is not set.");
        }

        StopGuessing(context);
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Answer.Problem(
            StatusCodes.Status401Unauthorized,
            $"This needs the server's AdminToken, sent as 'Authorization: Bearer <token>'. In a browser, sign in at {context.Request.PathBase}/operator.");
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}

internal static class AdminTokenExtensions
{
    /// <summary>For what only the operator may see. The header is set last, so that no handler's own lets a cache keep the answer.</summary>
    public static void ForbidCaching(this HttpResponse response) =>
        response.OnStarting(() => Task.FromResult(response.Headers.CacheControl = "private, no-store"));

    /// <summary>Refuses the request, before its body is read, unless it carries the token.</summary>
    public static RouteHandlerBuilder RequiresToken(this RouteHandlerBuilder route) => route
        .AddEndpointFilter((call, next) => call.HttpContext.RequestServices.GetRequiredService<AdminToken>().Refuse(call.HttpContext) is { } refusal
            ? ValueTask.FromResult<object?>(refusal)
            : next(call))
        .Refuses(StatusCodes.Status401Unauthorized).Refuses(StatusCodes.Status403Forbidden);
}
