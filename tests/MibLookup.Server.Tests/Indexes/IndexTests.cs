using System.Net;
using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Remote;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Indexes;

public sealed class IndexTests
{
    [Fact]
    public async Task There_is_a_row_wherever_the_owner_changes_and_a_restated_node_keeps_its_owner()
    {
        await using var server = await RunningServer.StartAsync();
        const string Root = "enterprises OBJECT IDENTIFIER ::= { iso 3 6 1 4 1 }\nzeta OBJECT IDENTIFIER ::= { enterprises 9001 }";
        Scene.Import(
            server,
            Plain("ZETA-SMI", $"{Root}\nzetaBack OBJECT IDENTIFIER ::= {{ zeta 2 9 }}\nzetaLast OBJECT IDENTIFIER ::= {{ zeta 3 }}"),
            Plain("A-MIB", $"{Root}\nsystem OBJECT IDENTIFIER ::= {{ iso 3 6 1 2 1 1 }}\na OBJECT IDENTIFIER ::= {{ zeta 2 }}\n{SampleMib.Object("aValue", "a 1")}"),
            Plain("B-MIB", $"{Root}\n{SampleMib.Object("bValue", "zeta 4")}"),
            Plain("C-MIB", $"{Root}\nzetaLast OBJECT-IDENTITY STATUS current DESCRIPTION \"Real.\" ::= {{ zeta 3 }}\n{SampleMib.Object("cValue", "zetaLast 1")}"),
            Plain("SHALLOW-MIB", "shallow OBJECT IDENTIFIER ::= { iso 2 999 }\ndeep OBJECT IDENTIFIER ::= { shallow 1 1 1 }\n" + SampleMib.Object("deepValue", "deep 1")));

        var rows = await LinesAsync(server, "/index.csv");

        Assert.Equal(
            [
                "SHALLOW-MIB,1.2.999", "SHALLOW-MIB,1.2.999.1.1.1", "ZETA-SMI,1.3.6.1.4.1.9001", "A-MIB,1.3.6.1.4.1.9001.2",
                "ZETA-SMI,1.3.6.1.4.1.9001.2.9", "C-MIB,1.3.6.1.4.1.9001.3", "B-MIB,1.3.6.1.4.1.9001.4",
            ],
            rows.Where(row => row.Split('-')[0] is "SHALLOW" or "ZETA" or "A" or "B" or "C"));
        Assert.Contains("SNMPv2-MIB,1.3.6.1.2.1.1", rows);
    }

    [Fact]
    public async Task Splunks_rule_finds_a_module_that_defines_each_standard_object()
    {
        var server = await StandardServer.GetAsync();
        var index = (await LinesAsync(server, "/index.csv")).Select(row => row.Split(',')).ToDictionary(row => Oid.Parse(row[1]), row => row[0]);
        var objects = server.Store.Catalog.Export(allEditions: false).Where(row => row.Kind is ItemKind.Scalar or ItemKind.Column or ItemKind.Notification).ToList();
        var definers = server.Store.Catalog.Export(allEditions: false).ToLookup(row => row.Oid, row => row.Module);

        Assert.True(objects.Count > 10_000);
        Assert.DoesNotContain(objects, row => !definers[row.Oid].Contains(ModuleFor(row.Oid)));
        Assert.Equal(("IF-MIB", "RFC1213-MIB"), (ModuleFor(Oid.Parse("1.3.6.1.2.1.2.2.1.2.7")), ModuleFor(Oid.Parse("1.3.6.1.2.1.4.21.1.1.10.0.0.0"))));

        string? ModuleFor(Oid oid) => Enumerable.Range(1, oid.Length).Reverse().TakeWhile(length => length >= (oid.StartsWith(new Oid(1, 3, 6, 1, 4, 1)) ? 7 : 6))
            .Select(length => index.GetValueOrDefault(oid.Prefix(length))).FirstOrDefault(module => module is not null);
    }

    [Fact]
    public async Task The_lists_follow_the_store_and_a_private_module_leaves_no_trace()
    {
        await using var server = await RunningServer.StartAsync(
            settings => settings with { AdminToken = "token", Federation = new FederationSettings { Private = ["WIDGET-*", "UDP-MIB"] } });
        Assert.DoesNotContain("ACME", await server.Http.GetStringAsync("/index.csv"));
        Scene.Import(server, Scene.Acme());
        using var before = await server.Http.GetAsync("/index.csv");

        Scene.Import(server, Daemon.Widget);

        using var after = await server.Http.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/index.csv") { Headers = { IfNoneMatch = { before.Headers.ETag! } } });
        Assert.Equal(("text/csv", HttpStatusCode.NotModified), (before.MediaType(), after.StatusCode));
        Assert.Contains("\nACME-MIB,1.3.6.1.4.1.9001\n", await before.Content.ReadAsStringAsync());
        Assert.Equal(["IF-MIB"], (await LinesAsync(server, "/standard.txt")).Intersect(["IF-MIB", "UDP-MIB", "ACME-MIB"]));

        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", "token");
        Assert.Contains("WIDGET-MIB,1.3.6.1.4.1.9001.5", await LinesAsync(server, "/index.csv"));
    }

    private static string Plain(string name, string body) =>
        $"{name} DEFINITIONS ::= BEGIN\nIMPORTS OBJECT-TYPE, OBJECT-IDENTITY, Integer32 FROM SNMPv2-SMI;\n{body}\nEND\n";

    private static async Task<string[]> LinesAsync(RunningServer server, string path) => (await server.Http.GetStringAsync(path)).TrimEnd('\n').Split('\n');
}
