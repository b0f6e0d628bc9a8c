using System.Net;
using System.Security.Cryptography;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Modules;

public sealed class ModuleRouteTests
{
    [Fact]
    public async Task Following_next_lists_every_standard_module_once()
    {
        var server = await StandardServer.GetAsync();
        List<ModuleSummary> modules = [];

        string? after = "";
        while (after is not null)
        {
            var page = await server.GetJsonAsync<ModulePage>($"/modules?limit=100&after={after}");
            Assert.InRange(page.Modules.Count, 1, 100);
            modules.AddRange(page.Modules);
            after = page.Next;
        }

        Assert.Distinct(modules.Select(module => module.Name));
        Assert.Subset(modules.Select(module => module.Name).ToHashSet(), Directory.GetFiles(Corpus.Standard).Select(file => Path.GetFileName(file)).ToHashSet());
    }

    [Fact]
    public async Task A_prefix_narrows_the_list()
    {
        var server = await StarterServer.GetAsync();

        var page = await server.GetJsonAsync<ModulePage>("/modules?prefix=SNMPv2-");

        Assert.Equal(["SNMPv2-CONF", "SNMPv2-MIB", "SNMPv2-SMI", "SNMPv2-TC"], page.Modules.Select(module => module.Name));
        Assert.Null(page.Next);
    }

    [Fact]
    public async Task A_module_comes_with_its_identity_and_items_under_any_case_of_its_name()
    {
        var server = await StandardServer.GetAsync();

        var module = await server.GetJsonAsync<MibModule>("/modules/if-mib");

        Assert.Equal(("IF-MIB", "1.3.6.1.2.1.31", Origin.Local), (module.Name, module.Identity?.ToString(), module.Origin));
        Assert.Equal(new DateTime(2000, 6, 14, 0, 0, 0, DateTimeKind.Utc), module.LastUpdated);
        Assert.Contains(module.Items, item => item is { Name: "ifHCInOctets", Kind: ItemKind.Column });
    }

    [Fact]
    public async Task Each_edition_is_served_byte_for_byte_under_its_digest()
    {
        using var folder = new TempFolder();
        var body = SampleMib.Object("acmeHeat", "acmeMIB 1", description: "Température in °C <b>");
        var older = Encoding.UTF8.GetBytes(SampleMib.Module("ACME-MIB", "acme", 32473, lastUpdated: "202001010000Z"));
        var newer = Encoding.UTF8.GetBytes(SampleMib.Module("ACME-MIB", "acme", 32473, body));
        var olderDigest = Convert.ToHexStringLower(SHA256.HashData(older));
        await using var server = await RunningServer.StartAsync(folder.Write("older", older), folder.Write("newer", newer));

        using var source = await server.GetAcceptingAsync("/modules/ACME-MIB/source", "text/html");

        Assert.Equal("text/plain; charset=utf-8", source.Content.Headers.ContentType?.ToString());
        Assert.Equal(newer, await source.Content.ReadAsByteArrayAsync());
        Assert.Equal(older, await server.Http.GetByteArrayAsync($"/modules/ACME-MIB/source?edition={olderDigest}"));
        Assert.Equal(2020, (await server.GetJsonAsync<MibModule>($"/modules/ACME-MIB?edition={olderDigest}")).LastUpdated?.Year);
        Assert.Contains("Température in °C <b>", await server.Http.GetStringAsync("/modules/ACME-MIB"));
    }

    [Fact]
    public async Task A_source_that_the_client_already_holds_is_not_sent_again()
    {
        var server = await StarterServer.GetAsync();
        using var first = await server.Http.GetAsync("/modules/IF-MIB/source");
        using var request = new HttpRequestMessage(HttpMethod.Get, "/modules/IF-MIB/source") { Headers = { IfNoneMatch = { first.Headers.ETag! } } };

        using var second = await server.Http.SendAsync(request);

        Assert.Equal(HttpStatusCode.NotModified, second.StatusCode);
    }

    [Fact]
    public async Task Imports_say_which_modules_are_missing_and_can_be_followed_to_the_end()
    {
        using var folder = new TempFolder();
        folder.Write("top", SampleMib.Module("TOP-MIB", "top", 32473, imports: "lowMIB FROM LOW-MIB"));
        folder.Write("low", SampleMib.Module("LOW-MIB", "low", 32474, imports: "gone FROM GONE-MIB"));
        await using var server = await RunningServer.StartAsync(folder.Path);

        var direct = await server.GetJsonAsync<ImportList>("/modules/TOP-MIB/imports");
        var closure = await server.GetJsonAsync<ImportList>("/modules/TOP-MIB/imports?transitive=true");

        Assert.Contains(direct.Imports, import => import is { Module: "LOW-MIB", Names: ["lowMIB"], Available: true });
        Assert.DoesNotContain(direct.Imports, import => import.Module == "GONE-MIB");
        Assert.Contains(closure.Imports, import => import is { Module: "GONE-MIB", Available: false });
    }

    [Theory]
    [InlineData("/modules/IF-MIBB")]
    [InlineData("/modules/IF-MIBB/imports")]
    [InlineData("/modules/IF-MIBB/source")]
    public async Task An_unknown_module_is_a_404_with_near_names(string path)
    {
        var server = await StarterServer.GetAsync();

        Assert.Contains("IF-MIB", (await server.GetProblemAsync(path, HttpStatusCode.NotFound)).Suggestions!);
    }

    [Theory]
    [InlineData("/modules/IF-MIB?edition=abc")]
    [InlineData("/modules/IF-MIB/source?edition=not-a-digest")]
    public async Task An_unknown_edition_is_a_404_that_names_the_current_one(string path)
    {
        var server = await StarterServer.GetAsync();
        var current = await server.GetJsonAsync<MibModule>("/modules/IF-MIB");

        Assert.Contains(current.Digest, (await server.GetProblemAsync(path, HttpStatusCode.NotFound)).Detail);
    }
}
