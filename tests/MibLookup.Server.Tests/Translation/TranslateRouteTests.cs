using System.Net;
using System.Net.Sockets;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Translation;

public sealed class TranslateRouteTests
{
    private const string Up = ".1.3.6.1.2.1.2.2.1.8.7 = INTEGER: 1\n";
    private const string UpNamed = "IF-MIB::ifOperStatus.7 = INTEGER: up(1)\n";
    private const string CurlLabel = "application/x-www-form-urlencoded";

    [Theory]
    [InlineData("application/json")]
    [InlineData(CurlLabel)]
    public async Task Varbinds_are_answered_in_order_with_a_report(string label)
    {
        var answer = await (await StarterServer.GetAsync()).TranslateJsonAsync("""
            {"varbinds": [
              {"oid": "1.3.6.1.2.1.2.2.1.8.7", "value": 1}, {"oid": "hrSystemDate.0", "hex": "07E902120E2219002B0800"},
              {"oid": ".1.3.6.1.2.1.1.3.0", "value": "37153422"}, {"oid": "sysObjectID.0", "value": "1.3.6.1.4.1.32473.1"}, "1.3.6.1.4.1.32473.2.0"]}
            """, label);

        Assert.Equal(["ifOperStatus", "hrSystemDate", "sysUpTime", "sysObjectID", "enterprises"], answer.Results.Select(result => result.Name));
        Assert.Equal(["up", "2025-2-18,14:34:25.0,+8:0", "4 days, 7:12:14.22", "SNMPv2-SMI::enterprises.32473.1", null], answer.Results.Select(result => result.Display));
        Assert.Equal([false, false, false, false, true], answer.Results.Select(result => result.Partial));
        Assert.Equal([new IndexValue("ifIndex", "7")], answer.Results[0].Index!);
        Assert.Equal([new("SNMPv2-MIB", 2), new("HOST-RESOURCES-MIB", 1), new ModuleUse("IF-MIB", 1)], answer.Modules);
        Assert.Equal(new UnknownSubtree(Oid.Parse("1.3.6.1.4.1.32473"), 2) { Name = "SNMPv2-SMI::enterprises.32473", Enterprise = 32473 }, Assert.Single(answer.Unknown));
    }

    [Theory]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("[1]")]
    [InlineData("""{"oid": "1..3"}""")]
    [InlineData("""{"oid": "noSuchName.0"}""")]
    [InlineData("""{"oid": "DisplayString"}""")]
    [InlineData("""{"oid": "sysDescr.0", "hex": "xyz"}""")]
    [InlineData("""{"oid": "sysDescr.0", "value": {}}""")]
    [InlineData("""{"oid": "sysDescr.0", "value": "\ud800"}""")]
    public async Task A_bad_varbind_fails_only_itself(string varbind)
    {
        var answer = await (await StarterServer.GetAsync()).TranslateJsonAsync($$"""{"varbinds": [{{varbind}}, {"oid": "ifOperStatus.7", "value": "2"}]}""");

        Assert.NotNull(answer.Results[0].Error);
        Assert.Equal(("down", null), (answer.Results[1].Display, answer.Results[1].Error));
    }

    [Theory]
    [InlineData("{\"varbinds\": [\n  oops]}", "line 2, column 3")]
    [InlineData("{\"varbind\": []}", "$.varbinds")]
    public async Task Bad_JSON_is_refused_with_the_place(string json, string place)
    {
        using var response = await (await StarterServer.GetAsync()).PostTranslateAsync(new StringContent(json, Encoding.UTF8, CurlLabel));

        Assert.Contains(place, (await response.ReadProblemAsync(HttpStatusCode.BadRequest)).Detail);
    }

    [Theory]
    [InlineData(Up, UpNamed)]
    [InlineData("text=1.3.6.1.2.1.1.5.0+%26", "SNMPv2-MIB::sysName.0 &")]
    [InlineData("{\"log\": \"1.3.6.1.2.1.1.5.0\"}", "{\"log\": \"SNMPv2-MIB::sysName.0\"}")]
    [InlineData("{\"varbinds\": [{\"oid\": \"1.3.6.1.2.1.1.5.0\", \"value\": \"a\\nb\"}]}", "SNMPv2-MIB::sysName.0 = \"a\\nb\"\n")]
    public async Task A_body_with_the_label_that_curl_gives_is_known_by_its_start(string body, string expected)
    {
        using var response = await (await StarterServer.GetAsync()).PostTranslateAsync(new StringContent(body, Encoding.UTF8, CurlLabel), "text/plain");

        Assert.Equal(expected, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task The_report_leaves_out_what_the_device_lacks_or_only_points_at()
    {
        var report = await (await StarterServer.GetAsync()).ReportOnAsync(
            Up + ".1.3.6.1.2.1.25.1.1.0 = No Such Object available on this agent at this OID\n.1.3.6.1.2.1.2.2.1.22.1 = OID: .1.3.6.1.2.1.6.1\n.1.0.8802.1.1.2 = INTEGER: 1");

        Assert.StartsWith(UpNamed, report.Text);
        Assert.Equal([new ModuleUse("IF-MIB", 2)], report.Modules);
        Assert.Equal([new UnknownSubtree(Oid.Parse("1.0.8802.1"), 1)], report.Unknown);
    }

    [Fact]
    public async Task The_report_is_bounded()
    {
        var report = await (await StarterServer.GetAsync()).ReportOnAsync(string.Join('\n', Enumerable.Range(1, 1100).Select(number => $"1.3.6.1.4.1.{number}.1")));

        Assert.Equal((WalkSurvey.MostEntries, true), (report.Unknown.Count, report.Truncated));
    }

    [Fact]
    public async Task A_browser_gets_a_form_and_then_a_page_on_which_text_stays_text()
    {
        var server = await StarterServer.GetAsync();

        using var form = await server.GetAcceptingAsync("/translate", "text/html");
        using var response = await server.PostTranslateAsync(new MultipartFormDataContent { { new StringContent(Up + "<script> 1.3.6.1.4.1.32473.1"), "text" } }, "text/html");

        var page = await response.Content.ReadAsStringAsync();
        Assert.Contains("<textarea name=\"text\"", await form.Content.ReadAsStringAsync());
        Assert.Contains(UpNamed.TrimEnd(), page);
        Assert.Contains("href=\"/modules/IF-MIB\"", page);
        Assert.Contains("<td>32473</td>", page);
        Assert.DoesNotContain("<script>", page);
    }

    [Fact]
    public async Task A_client_that_sends_the_largest_body_before_it_reads_gets_its_answer()
    {
        var line = Up + new string(' ', 4095 - Up.Length) + "\n";

        var translated = await (await StarterServer.GetAsync()).TranslateTextAsync(string.Concat(Enumerable.Repeat(line, 4096)));

        Assert.Equal(4096, translated.AsSpan().Count(UpNamed));
    }

    [Fact]
    public async Task Lines_are_answered_before_the_body_ends()
    {
        var server = await StarterServer.GetAsync();
        using var client = new TcpClient();
        await client.ConnectAsync(server.Url.Host, server.Url.Port);
        using var reader = new StreamReader(client.GetStream());

        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST /translate HTTP/1.1\r\nHost: localhost\r\nAccept: text/plain\r\nTransfer-Encoding: chunked\r\n\r\n{Up.Length:x}\r\n{Up}\r\n"));

        string? line;
        do
        {
            line = await reader.ReadLineAsync();
        }
        while (line is not null && !line.Contains("::"));
        Assert.Equal(UpNamed.TrimEnd(), line);
    }

    [Fact]
    public async Task The_limits_are_named_and_the_token_lifts_them()
    {
        await using var server = await RunningServer.StartAsync(
            settings => settings with { AdminToken = PeeredServers.Token, Limits = new() { RequestBytes = 100, Varbinds = 2 } });
        const string Three = """{"varbinds": ["1.3", "1.3", "1.3"]}""";
        var walk = Up + Up + Up;

        using var many = await server.PostTranslateAsync(new StringContent(Three, Encoding.UTF8, "application/json"));
        using var large = await server.PostTranslateAsync(new StringContent(walk), "text/plain");
        using var chunked = await server.PostTranslateAsync(new StringContent(walk) { Headers = { ContentLength = null } });
        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", PeeredServers.Token);

        Assert.Contains("Limits.Varbinds", (await many.ReadProblemAsync(HttpStatusCode.RequestEntityTooLarge)).Detail);
        Assert.Contains("Limits.RequestBytes", (await large.ReadProblemAsync(HttpStatusCode.RequestEntityTooLarge)).Detail);
        Assert.Contains("Limits.RequestBytes", (await chunked.ReadProblemAsync(HttpStatusCode.RequestEntityTooLarge)).Detail);
        Assert.Equal(3, (await server.TranslateJsonAsync(Three)).Results.Count);
        Assert.Equal(UpNamed + UpNamed + UpNamed, await server.TranslateTextAsync(walk));
    }

    [Fact]
    public async Task Missing_modules_are_fetched_unless_the_request_says_not_to()
    {
        await using var servers = await PeeredServers.StartChainAsync(2);
        string[] names = ["ONE", "TWO", "THREE"];
        foreach (var (number, name) in names.Index())
        {
            var prefix = name.ToLowerInvariant();
            var trap = $"{prefix}Alarm NOTIFICATION-TYPE STATUS current DESCRIPTION \"\" ::= {{ {prefix}MIB 7 }}";
            await servers.UploadAsync(0, SampleMib.Module($"{name}-MIB", prefix, 32473 + (uint)number, SampleMib.Object($"{prefix}Mode", $"{prefix}MIB 1", "INTEGER { on(1) }") + trap));
            await servers.WaitUntilKnownAsync(1, $"{name}-MIB");
        }

        const string Walk = ".1.3.6.1.4.1.32473.1.0 = INTEGER: 1";
        Assert.Equal("SNMPv2-SMI::enterprises.32473.1.0 = INTEGER: 1", await servers[1].TranslateTextAsync(Walk, "?remote=never"));

        // A download that outlasts a request's patience serves the next request.
        await Eventually.HoldsAsync(async () => await servers[1].TranslateTextAsync(Walk) == "ONE-MIB::oneMode.0 = INTEGER: on(1)", "the walk is named");
        await Eventually.HoldsAsync(
            async () => (await servers[1].TranslateJsonAsync("""{"varbinds": ["1.3.6.1.4.1.32474.1.0"]}""")).Results[0].Name == "twoMode", "the varbind is named");
        await Eventually.HoldsAsync(
            async () => (await servers[1].GetJsonAsync<LookupAnswer>("/trap?enterprise=1.3.6.1.4.1.32475&specific=7")).Matches[0].Name == "threeAlarm", "the trap is named");
    }
}
