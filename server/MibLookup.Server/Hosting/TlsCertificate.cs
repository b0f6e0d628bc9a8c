using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Hosting;

/// <summary>The server's certificate with its key and chain. It follows its files, so a renewal needs no restart.</summary>
internal sealed partial class TlsCertificate
{
    public static readonly TimeSpan CheckEvery = TimeSpan.FromMinutes(1);

    private readonly TlsSettings files;
    private readonly TimeProvider clock;
    private readonly ILogger logger;
    private readonly Lock checking = new();
    private SslStreamCertificateContext current;
    private string? lastFault;
    private long checkedAt;

    /// <exception cref="SettingsException">A file is missing, or does not hold a PEM certificate and its key.</exception>
    public TlsCertificate(ServerSettings settings, TimeProvider clock, ILogger<TlsCertificate> logger) =>
        (files, this.clock, this.logger, current, checkedAt) = (settings.Tls, clock, logger, Load(settings.Tls), clock.GetTimestamp());

    public SslStreamCertificateContext Current()
    {
        lock (checking)
        {
            if (clock.GetElapsedTime(checkedAt) >= CheckEvery)
            {
                checkedAt = clock.GetTimestamp();
                Reload();
            }

            return current;
        }
    }

    private static SslStreamCertificateContext Load(TlsSettings files)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(files.Certificate!);
            using var pem = X509Certificate2.CreateFromPemFile(files.Certificate!, files.Key);

            // Windows refuses a key that came from PEM until it has been through PKCS #12.
            return SslStreamCertificateContext.Create(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), chain, offline: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new SettingsException([$"Tls.Certificate and Tls.Key: cannot use {files.Certificate} as a PEM certificate. {exception.Message}"]);
        }
    }

    private void Reload()
    {
        try
        {
            var found = Load(files);
            lastFault = null;
            if (found.TargetCertificate.Thumbprint != current.TargetCertificate.Thumbprint)
            {
                current = found;
                LogRenewed(logger, found.TargetCertificate.NotAfter);
            }
        }
        catch (SettingsException fault)
        {
            // A renewal may have written one of the two files so far.
            if (lastFault != fault.Message)
            {
                LogKept(logger, lastFault = fault.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "A new TLS certificate is in use. It is valid until {End:yyyy-MM-dd}.")]
    private static partial void LogRenewed(ILogger logger, DateTime end);

    [LoggerMessage(LogLevel.Warning, "The former TLS certificate stays in use. {Fault}")]
    private static partial void LogKept(ILogger logger, string fault);
}
