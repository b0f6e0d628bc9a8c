using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MibLookup.Server.Hosting;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Hosting;

public sealed class TlsTests
{
    [Fact]
    public async Task An_https_address_is_served_with_the_certificate_in_the_settings()
    {
        using var folder = new TempFolder();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var tls = new TlsSettings(folder.Write("cert.pem", certificate.ExportCertificatePem()), folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem()));
        await using var server = await RunningServer.StartAsync(settings => settings with { Urls = ["https://127.0.0.1:0"], Tls = tls });
        using var client = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            SslOptions = { RemoteCertificateValidationCallback = (_, presented, _, _) => presented?.GetCertHashString() == certificate.Thumbprint },
        });

        Assert.Equal("https", server.Url.Scheme);
        Assert.Equal("alive\n", await client.GetStringAsync(new Uri(server.Url, "/healthz")));
    }

    [Fact]
    public void A_file_that_is_no_certificate_is_a_fault_of_the_setting()
    {
        using var folder = new TempFolder();

        var exception = Assert.Throws<SettingsException>(() => TlsCertificate.Load(folder.Write("cert.pem", "no certificate"), keyFile: null));

        Assert.StartsWith("Tls.Certificate", exception.Message);
    }
}
