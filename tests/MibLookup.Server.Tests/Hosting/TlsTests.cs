using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MibLookup.Server.Hosting;
using MibLookup.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace MibLookup.Server.Tests.Hosting;

public sealed class TlsTests
{
    [Fact]
    public async Task An_https_address_is_served_with_the_certificate_in_the_settings_and_then_with_its_renewal()
    {
        using var folder = new TempFolder();
        var (clock, first) = (new FakeTimeProvider(), WriteCertificate(folder));
        await using var server = await RunningServer.StartAsync(
            settings => settings with { Urls = ["https://127.0.0.1:0"], Tls = new(folder.PathTo("cert.pem"), folder.PathTo("key.pem")) },
            services => services.AddSingleton<TimeProvider>(clock));
        Assert.Equal("alive\n", await GetTrustingAsync(server, first));

        folder.Write("key.pem", "half written");
        clock.Advance(TlsCertificate.CheckEvery);
        Assert.Equal("alive\n", await GetTrustingAsync(server, first));
        Assert.Contains(server.Log.Lines, line => line.Contains("stays in use"));

        var second = WriteCertificate(folder);
        clock.Advance(TlsCertificate.CheckEvery);
        Assert.Equal("alive\n", await GetTrustingAsync(server, second));
    }

    [Fact]
    public async Task A_file_that_is_no_certificate_is_a_fault_of_the_setting()
    {
        using var folder = new TempFolder();

        var result = await ServerProcess.RunAsync(folder, ["--urls", "https://127.0.0.1:0"], new() { ["MIBLOOKUP_TLS__CERTIFICATE"] = folder.Write("cert.pem", "no certificate") });

        Assert.Equal(2, result.ExitCode);
        Assert.StartsWith("miblookup-server: Tls.Certificate", result.Error);
    }

    /// <summary>Writes a certificate with the intermediate one that signed it, and returns their root.</summary>
    private static X509Certificate2 WriteCertificate(TempFolder folder)
    {
        var root = Issue("root", issuer: null);
        using var intermediate = Issue("intermediate", root);
        using var leaf = Issue("localhost", intermediate);
        folder.Write("cert.pem", $"{leaf.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}");
        folder.Write("key.pem", leaf.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        return root;
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(name != "localhost", hasPathLengthConstraint: false, 0, critical: true));
        return issuer is null ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, [1]).CopyWithPrivateKey(key);
    }

    private static async Task<string> GetTrustingAsync(RunningServer server, X509Certificate2 root)
    {
        using var client = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            SslOptions = { CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { root }, RevocationMode = X509RevocationMode.NoCheck } },
        });
        client.DefaultRequestHeaders.Host = "localhost";
        return await client.GetStringAsync(new Uri(server.Url, "/healthz"));
    }
}
