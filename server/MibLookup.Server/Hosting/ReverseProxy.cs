using System.Net;
using MibLookup.Server.Settings;
using Microsoft.AspNetCore.HttpOverrides;

namespace MibLookup.Server.Hosting;

/// <summary>Lets handlers see a request as the client made it, before a reverse proxy passed it on.</summary>
internal static partial class ReverseProxy
{
    public static void UseReverseProxy(this WebApplication app, ServerSettings settings)
    {
        if (settings.TrustedProxies.Count > 0)
        {
            app.UseForwardedHeaders(Trusting(settings.TrustedProxies));
        }
        else
        {
            app.Use(NoticingProxy(app.Logger));
        }

        if (settings.PublicUrl is { } url && PathString.FromUriComponent(new Uri(url).AbsolutePath.TrimEnd('/')) is { HasValue: true } prefix)
        {
            // Some proxies pass the prefix on and some take it off. Links need it either way.
            app.Use((context, next) =>
            {
                context.Request.PathBase = prefix;
                context.Request.Path = context.Request.Path.StartsWithSegments(prefix, out var rest) ? rest : context.Request.Path;
                return next(context);
            });
        }
    }

    // The host and the prefix come from PublicUrl, never from headers: a proxy that passed on a client's own would let it poison a shared cache.
    private static ForwardedHeadersOptions Trusting(IReadOnlyList<System.Net.IPNetwork> proxies)
    {
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto, ForwardLimit = null };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
        {
            options.KnownIPNetworks.Add(proxy);
        }

        return options;
    }

    private static Func<HttpContext, RequestDelegate, Task> NoticingProxy(ILogger logger)
    {
        var hasNoticed = false;
        return (context, next) =>
        {
            if (!hasNoticed && context.Request.Headers.ContainsKey(ForwardedHeadersDefaults.XForwardedForHeaderName))
            {
                hasNoticed = true;
                LogUntrustedProxy(logger, context.Connection.RemoteIpAddress ?? IPAddress.Loopback);
            }

            return next(context);
        };
    }

    [LoggerMessage(LogLevel.Warning, "A request came through a proxy at {Address}. If that is yours, list it in TrustedProxies, or all its clients share one client's limits.")]
    private static partial void LogUntrustedProxy(ILogger logger, IPAddress address);
}
