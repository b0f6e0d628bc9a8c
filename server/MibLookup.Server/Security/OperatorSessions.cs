using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace MibLookup.Server.Security;

/// <summary>
/// The browsers that have signed in with the token. A session's cookie is random, so it says nothing about the token.
/// Sessions live only in memory: signing out really ends one, and a restart, which a new token needs, ends them all.
/// </summary>
internal sealed class OperatorSessions(TimeProvider clock)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(8);

    // By the cookie's hash, so that the time of a look-up tells nothing about the cookies that exist.
    private readonly ConcurrentDictionary<string, DateTimeOffset> expiries = new();

    public bool IsSignedIn(HttpRequest request) =>
        !expiries.IsEmpty && KeyIn(request) is { } key && expiries.TryGetValue(key, out var expiry) && clock.GetUtcNow() < expiry;

    public void SignIn(HttpContext context)
    {
        var now = clock.GetUtcNow();
        foreach (var expired in expiries.Where(session => session.Value <= now))
        {
            expiries.TryRemove(expired);
        }

        var secret = RandomNumberGenerator.GetHexString(64, lowercase: true);
        expiries[KeyOf(secret)] = now + Lifetime;
        context.Response.Cookies.Append(CookieName(context.Request), secret, OptionsFor(context.Request, Lifetime));
    }

    public void SignOut(HttpContext context)
    {
        if (KeyIn(context.Request) is { } key)
        {
            expiries.TryRemove(key, out _);
        }

        context.Response.Cookies.Delete(CookieName(context.Request), OptionsFor(context.Request, maxAge: null));
    }

    private static string? KeyIn(HttpRequest request) => request.Cookies[CookieName(request)] is { } secret ? KeyOf(secret) : null;

    private static string KeyOf(string secret) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    // Browsers share cookies among a host's ports, so two servers on one machine would sign each other out.
    private static string CookieName(HttpRequest request) => $"miblookup-operator{request.Host.Port}";

    private static CookieOptions OptionsFor(HttpRequest request, TimeSpan? maxAge) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,

        // The Origin shows HTTPS also when a proxy has ended it.
        Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
        Path = request.PathBase.HasValue ? request.PathBase.ToUriComponent() : "/",
        MaxAge = maxAge,
    };
}
