using System.Security.Cryptography;
using System.Text;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Security;

/// <summary>The operator's bearer token, which every write needs.</summary>
internal sealed class AdminToken(ServerSettings settings)
{
    private const string Scheme = "Bearer ";

    // Hashes have one length, so the comparison gives away neither the token nor how long it is.
    private readonly byte[]? expectedHash = settings.AdminToken is { } token ? Hash(token) : null;

    public bool IsHeldBy(HttpRequest request) =>
        expectedHash is not null
        && request.Headers.Authorization is [{ } header] && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(expectedHash, Hash(header[Scheme.Length..].Trim()));

    /// <summary>Why a request may not write, or null if it may.</summary>
    public Answer? Refuse(HttpContext context)
    {
        if (IsHeldBy(context.Request))
        {
            return null;
        }

        if (expectedHash is null)
        {
            return Answer.Problem(StatusCodes.Status403Forbidden, "This server accepts no writes, because its AdminToken is not set.");
        }

        context.Response.Headers.WWWAuthenticate = "Bearer";
        return Answer.Problem(StatusCodes.Status401Unauthorized, "This needs the server's AdminToken, sent as 'Authorization: Bearer <token>'.");
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}

internal static class AdminTokenExtensions
{
    /// <summary>Refuses the request, before its body is read, unless it carries the token.</summary>
    public static RouteHandlerBuilder RequiresToken(this RouteHandlerBuilder route) => route
        .AddEndpointFilter((call, next) => call.HttpContext.RequestServices.GetRequiredService<AdminToken>().Refuse(call.HttpContext) is { } refusal
            ? ValueTask.FromResult<object?>(refusal)
            : next(call))
        .Refuses(StatusCodes.Status401Unauthorized).Refuses(StatusCodes.Status403Forbidden);
}
