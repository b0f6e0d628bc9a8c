using System.Net;
using MibLookup.Client.Tests.Support;

[assembly: AssemblyFixture(typeof(RealServer))]

namespace MibLookup.Client.Tests.Support;

/// <summary>A server process with the starter modules, and ACME-MIB, which imports ACME-SMI.</summary>
public sealed class RealServer : IAsyncLifetime
{
    public const string Token = "a-token-that-is-long-enough-for-the-server";
    public const string AcmeHeat = "1.3.6.1.4.1.9001.1";

    private readonly TempFolder folder = new();
    private ServerProcess process = null!;

    public Uri Url { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        folder.Write("mibs/ACME-SMI", SampleMib.Module("ACME-SMI", "acmeSmi", 9001));
        folder.Write("mibs/ACME-MIB", SampleMib.Module(
            "ACME-MIB",
            "acme",
            9002,
            SampleMib.Object("acmeHeat", "acmeSmiMIB 1", "INTEGER { cool(1), hot(2) }", "In °C.")
            + """acmeFire NOTIFICATION-TYPE OBJECTS { acmeHeat } STATUS current DESCRIPTION "Fire." ::= { acmeMIB 0 5 }""",
            imports: "acmeSmiMIB FROM ACME-SMI"));
        process = ServerProcess.Start(folder, ["--urls", "http://127.0.0.1:0", "--mibs", "mibs"], new() { ["MIBLOOKUP_ADMINTOKEN"] = Token, ["MIBLOOKUP_FEDERATION__PRIVATE"] = "LAB-*", ["MIBLOOKUP_TOKEN"] = "the client's" });
        Url = await process.WaitForUrlAsync();
        using var http = new HttpClient();
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        while ((await http.GetAsync(new Uri(Url, "readyz"), patience.Token)).StatusCode != HttpStatusCode.OK)
        {
            await Task.Delay(50, patience.Token);
        }
    }

    public void Kill() => process.Kill();

    public ValueTask DisposeAsync()
    {
        process.Dispose();
        folder.Dispose();
        return ValueTask.CompletedTask;
    }
}
