using System.Net.Sockets;
using MibLookup.Server.Settings;
using Microsoft.AspNetCore.Connections;

namespace MibLookup.Server.Hosting;

/// <summary>Binds Kestrel to the addresses in the settings, and says plainly why it could not.</summary>
internal static partial class Listening
{
    private const int ShortestSafeToken = 16;

    public static void ListenAsSetIn(this WebApplicationBuilder builder, ServerSettings settings)
    {
        builder.WebHost.UseKestrelCore().UseUrls([.. settings.Urls]).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        if (settings.Tls.Certificate is not null)
        {
            builder.Services.AddSingleton<TlsCertificate>();
            builder.WebHost.UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
            {
                var certificate = kestrel.ApplicationServices.GetRequiredService<TlsCertificate>();
                kestrel.ConfigureHttpsDefaults(https =>
                {
                    // Kestrel insists on a certificate or a selector, but only a context carries the chain.
                    https.ServerCertificateSelector = (_, _) => certificate.Current().TargetCertificate;
                    https.OnAuthenticate = (_, tls) => (tls.ServerCertificateSelectionCallback, tls.ServerCertificateContext) = (null, certificate.Current());
                });
            });
        }
    }

    /// <exception cref="IOException">An address cannot be bound. The message is one line for the operator.</exception>
    public static async Task ListenAsync(this WebApplication app, CancellationToken cancellation)
    {
        var settings = app.Services.GetRequiredService<ServerSettings>();
        try
        {
            foreach (var address in settings.Urls.Select(BindingAddress.Parse).Where(address => address.IsUnixPipe))
            {
                StaleSocket.RemoveAt(address.UnixPipePath);
            }

            await app.StartAsync(cancellation);
        }
        catch (Exception exception) when (exception is IOException or SocketException or UnauthorizedAccessException)
        {
            var reason = exception.InnerException is AddressInUseException ? "the port is in use" : exception.GetBaseException().Message;
            throw new IOException(
                $"Cannot listen on {string.Join(" and ", settings.Urls)}: {reason.TrimEnd('.')}. Choose another address with --urls.", exception);
        }

        LogListening(app.Logger, ProductVersion.Text, app.Urls);
        LogDataFolder(app.Logger, settings.Data);
        if (settings.AdminToken is { Length: < ShortestSafeToken })
        {
            LogShortToken(app.Logger, ShortestSafeToken);
        }
    }

    [LoggerMessage(LogLevel.Information, "MIB Lookup {Version} is listening on {Urls}")]
    private static partial void LogListening(ILogger logger, string version, IEnumerable<string> urls);

    [LoggerMessage(LogLevel.Information, "The store is in {Folder}")]
    private static partial void LogDataFolder(ILogger logger, string folder);

    [LoggerMessage(LogLevel.Warning, "AdminToken is short enough to be guessed. Use at least {Length} random characters.")]
    private static partial void LogShortToken(ILogger logger, int length);
}
