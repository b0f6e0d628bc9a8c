using System.Text.RegularExpressions;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Security;

public sealed partial class PrivateModuleTests
{
    private const string Token = "a-token-for-private-modules";

    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("acmeLevel", "acmeMIB 1", "DisplayString"));

    // It imports a public and a missing module, hangs nodes under public ones, and defines a public name and OID again.
    private static readonly string Lab = SampleMib.Module(
        "LAB-MIB", "lab", 77,
        SampleMib.Object("labSecret", "labMIB 1", "DisplayString", "A hidden level.") + SampleMib.Object("labGraft", "acmeMIB 2") + SampleMib.Object("acmeLevel", "acmeMIB 1")
        + "labBelow OBJECT IDENTIFIER ::= { acmeMIB 1 5 } labLost OBJECT IDENTIFIER ::= { lost 1 }",
        imports: "acmeMIB FROM ACME-MIB lost FROM LOST-MIB", lastUpdated: "202501010000Z");

    private static readonly string[] Questions =
    [
        .. from name in "labSecret labSecrat LAB-MIB LAB-MIC LAB-MIB::labSecret acmeLevel acmeMIB DisplayString lab level hidden enterprises.77.1 1.3.6.1.4.1.99.2.0 1.3.6.1.4.1.99.1.5".Split(' ')
           from route in "/lookup?object= /lookup?module= /search?q= /suggest?q= /go?q= /tree?at= /modules?prefix= /notes?module= /search?q=level&subtree=".Split(' ')
           select route + name,
        "/trap?enterprise=1.3.6.1.4.1.77&generic=6&specific=1", "/modules/ACME-MIB/bundle?repair=true", "/modules/ACME-MIB/export?for=csv", "/modules/LAB-MIB/export?for=csv",
    ];

    [Fact]
    public async Task The_public_gets_the_very_answers_that_a_server_without_the_module_gives()
    {
        using var folder = new TempFolder();
        await using var with = await StartAsync(folder.Write("ACME-MIB", Acme), folder.Write("LAB-MIB", Lab));
        await using var without = await StartAsync(folder.PathTo("ACME-MIB"));
        (string Module, string Oid)[] subjects = [("LAB-MIB", "1.3.6.1.4.1.77"), ("ACME-MIB", "1.3.6.1.4.1.99"), ("LOST-MIB", "1.3.6.1.4.1.99.1"), ("SNMPv2-TC", "1.3.6.1.4.1")];
        var paths = subjects.SelectMany(subject => Routes.Of(with, subject.Module, "labSecret", subject.Oid))
            .Where(route => route.Method == HttpMethod.Get && route.Path != "/metrics").Select(route => route.Path).Concat(Questions).Distinct();

        // The operator's reading must leave nothing in a cache that the public then meets.
        using var note = new HttpRequestMessage(HttpMethod.Put, "/notes/LAB-MIB/labSecret/cli/en") { Content = new StringContent("hidden level"), Headers = { Authorization = new("Bearer", Token) } };
        (await with.Http.SendAsync(note)).EnsureSuccessStatusCode();
        foreach (var path in paths)
        {
            foreach (var accept in new[] { "application/json", "text/html" })
            {
                await ReadAsync(without, path, accept, Token);
                Assert.Contains("no-store", await ReadAsync(with, path, accept, Token));
                Assert.Equal($"{path}\n{await ReadAsync(without, path, accept)}", $"{path}\n{await ReadAsync(with, path, accept)}");
            }
        }

        Assert.Contains("labSecret", await ReadAsync(with, "/oid/1.3.6.1.4.1.77.1", "application/json", Token));
        Assert.DoesNotContain("LAB-MIB", await with.Http.GetStringAsync("/metrics"));
    }

    [Theory]
    [InlineData("/translate", "1.3.6.1.4.1.77.1.0 = 1\n1.3.6.1.4.1.99.2.0\nLAB-MIB::labSecret.0")]
    [InlineData("/lint", "PROBE-MIB DEFINITIONS ::= BEGIN IMPORTS labMIB, nothing FROM LAB-MIB; probe OBJECT IDENTIFIER ::= { labMIB 1 } END")]
    public async Task A_body_cannot_probe_for_it(string path, string body)
    {
        using var folder = new TempFolder();
        await using var with = await StartAsync(folder.Write("ACME-MIB", Acme), folder.Write("LAB-MIB", Lab));
        await using var without = await StartAsync(folder.PathTo("ACME-MIB"));

        using HttpResponseMessage expected = await without.Http.PostAsync(path, new StringContent(body)), actual = await with.Http.PostAsync(path, new StringContent(body));

        Assert.Equal(await expected.EnsureSuccessStatusCode().Content.ReadAsStringAsync(), await actual.Content.ReadAsStringAsync());
    }

    private static Task<RunningServer> StartAsync(params string[] mibs) =>
        RunningServer.StartAsync(settings => settings with { Mibs = mibs, AdminToken = Token, PublicUrl = "https://mibs.example.net", Federation = new() { Private = ["LAB-*"] } });

    private static async Task<string> ReadAsync(RunningServer server, string path, string accept, string? token = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { "Accept", accept } } };
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        using var response = await server.Http.SendAsync(request);

        // The two servers imported at different moments, and the ETag follows the content.
        response.Headers.Date = null;
        response.Headers.ETag = null;
        return $"{response.StatusCode}\n{response.Headers}\n{Moment().Replace(await response.Content.ReadAsStringAsync(), "")}";
    }

    [GeneratedRegex(@"\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*")]
    private static partial Regex Moment();
}
