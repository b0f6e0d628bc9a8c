using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Monitoring;

public sealed class MetricsTests
{
    private const string Requests = "miblookup_http_request_duration_seconds_count";

    [Fact]
    public async Task Requests_are_counted_by_route_and_never_by_what_they_asked()
    {
        await using var server = await RunningServer.StartAsync();
        foreach (var path in new[] { "/lookup?object=ifDescr", "/lookup?object=sysName", "/modules/ASKED-MIB", "/asked" })
        {
            await server.Http.GetAsync(path);
        }

        await server.Http.SendAsync(new(new HttpMethod("ASKED"), "/lookup"));

        // A request is counted just after its answer has gone out.
        await Eventually.HoldsAsync(async () => (await ScrapeAsync(server)).Contains($$"""{{Requests}}{route="other",method="",code="405"} 1"""), "the last request is counted");
        var lines = await ScrapeAsync(server);
        Assert.Contains($$"""{{Requests}}{route="/lookup",method="GET",code="200"} 2""", lines);
        Assert.Contains($$"""{{Requests}}{route="/modules/{name}",method="GET",code="404"} 1""", lines);
        Assert.Contains(lines, line => line.StartsWith("process_working_set_bytes ", StringComparison.Ordinal));
        Assert.DoesNotContain(lines, line => line.Contains("asked", StringComparison.OrdinalIgnoreCase));
    }

    [Fact]
    public async Task The_gauges_follow_the_public_modules_the_friends_and_the_log()
    {
        await using var pair = await PeeredServers.StartChainAsync(2, (_, settings) => settings with { Federation = settings.Federation with { Private = ["LAB-*"] } });
        var starters = pair[0].Store.Catalog.Totals().Modules;
        Assert.Contains($"miblookup_modules {starters}", await ScrapeAsync(pair[0]));

        await pair.UploadAsync(0, SampleMib.Module("ACME-MIB", "acme", 99) + SampleMib.Module("LAB-MIB", "lab", 77));
        await pair[0].Http.SendAsync(new(HttpMethod.Delete, "/modules/ACME-MIB") { Headers = { Authorization = new("Bearer", "wrong") } });

        await Eventually.HoldsAsync(async () => (await ScrapeAsync(pair[0])).Contains($$"""miblookup_friend_up{friend="{{pair.Url(1)}}"} 1"""), "the friend is up");
        var lines = await ScrapeAsync(pair[0]);
        Assert.Contains($"miblookup_modules {starters + 1}", lines);
        Assert.Contains("miblookup_ready 1", lines);
        Assert.Contains("""miblookup_log_lines_total{level="error"} 0""", lines);
        Assert.DoesNotContain("""miblookup_log_lines_total{level="warning"} 0""", lines);
    }

    private static async Task<string[]> ScrapeAsync(RunningServer server) => (await server.Http.GetStringAsync("/metrics")).Split('\n');
}
