using System.Net.Sockets;
using MibLookup.Server.Settings;
using Microsoft.AspNetCore.Connections;

namespace MibLookup.Server.Hosting;

/// <summary>Binds Kestrel to the addresses in the settings, and says plainly why it could not.</summary>
internal static partial class Listening
{
    public static void ListenAsSetIn(this WebApplicationBuilder builder, ServerSettings settings)
    {
        builder.WebHost.UseKestrelCore().UseUrls([.. settings.Urls]).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        if (settings.Tls.Certificate is { } certificateFile)
        {
            var certificate = TlsCertificate.Load(certificateFile, settings.Tls.Key);
            builder.WebHost.UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel => kestrel.ConfigureHttpsDefaults(https =>
            {
                https.ServerCertificate = certificate.Leaf;
                https.ServerCertificateChain = certificate.Chain;
            }));
        }
    }

    /// <exception cref="IOException">An address cannot be bound. The message is one line for the operator.</exception>
    public static async Task ListenAsync(this WebApplication app, CancellationToken cancellation)
    {
        var settings = app.Services.GetRequiredService<ServerSettings>();
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception exception) when (exception is IOException or SocketException)
        {
            var reason = exception.InnerException is AddressInUseException ? "the port is in use" : exception.GetBaseException().Message;
            throw new IOException(
                $"Cannot listen on {string.Join(" and ", settings.Urls)}: {reason.TrimEnd('.')}. Choose another address with --urls.", exception);
        }

        LogListening(app.Logger, ProductVersion.Text, app.Urls);
        LogDataFolder(app.Logger, settings.Data);
    }

    [LoggerMessage(LogLevel.Information, "MIB Lookup {Version} is listening on {Urls}")]
    private static partial void LogListening(ILogger logger, string version, IEnumerable<string> urls);

    [LoggerMessage(LogLevel.Information, "The store is in {Folder}")]
    private static partial void LogDataFolder(ILogger logger, string folder);
}
