using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Hosting;

/// <summary>The server's certificate with its key, and the intermediate certificates that follow it in its file.</summary>
internal sealed record TlsCertificate(X509Certificate2 Leaf, X509Certificate2Collection Chain)
{
    /// <param name="keyFile">Null if the key is in the certificate's file.</param>
    /// <exception cref="SettingsException">A file is missing, or does not hold a PEM certificate and its key.</exception>
    public static TlsCertificate Load(string certificateFile, string? keyFile)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(certificateFile);
            using var pem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);

            // Windows refuses a key that came from PEM until it has been through PKCS #12.
            return new TlsCertificate(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), chain);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new SettingsException([$"Tls.Certificate and Tls.Key: cannot use {certificateFile} as a PEM certificate. {exception.Message}"]);
        }
    }
}
