using System.Text.Json;
using MibLookup.Client.Caching;
using MibLookup.Client.Tests.Support;
using MibLookup.Model;

namespace MibLookup.Client.Tests;

public sealed class CacheTests(RealServer server) : ClientTest
{
    [Fact]
    public async Task The_library_and_the_tool_answer_after_their_server_is_killed()
    {
        await using var doomed = new RealServer();
        await doomed.InitializeAsync();
        using var client = Client(doomed.Url);
        await client.LookupAsync("ifDescr");

        doomed.Kill();

        var reply = await client.LookupAsync("1.3.6.1.2.1.31.1.1.1.6.3");
        Assert.Equal((true, "ifHCInOctets"), (reply.FromCache, reply.Value.Matches[0].Name));
        var run = await RunAsync(doomed.Url, ["translate", OperStatus7]);
        Assert.Equal((0, "IF-MIB::ifOperStatus.7\n"), (run.ExitCode, run.Output));
        Assert.Contains("from the cache", run.Error);
        Assert.Equal(3, (await RunAsync(doomed.Url, ["lookup", "hrSystemUptime"])).ExitCode);
    }

    [Fact]
    public async Task The_cache_gives_the_servers_own_answers()
    {
        using var online = Client(server.Url);
        using var offline = Client();
        foreach (var name in new[] { "SNMPv2-SMI", "SNMPv2-TC", "ACME-SMI", "ACME-MIB", "RFC1213-MIB" })
        {
            await online.GetModuleAsync(name);
        }

        foreach (var item in (await online.GetModuleAsync("IF-MIB")).Value.Items)
        {
            await SameAsync(client => client.LookupAsync(item.HasInstances ? $"{item.Oid}.7" : item.QualifiedName));
        }

        await SameAsync(client => client.LookupAsync("IFTABLE", prefer: Preference.Standard));
        await SameAsync(client => client.LookupTrapAsync(Oid.Parse("1.3.6.1.4.1.9002"), 6, 5));
        await SameAsync(client => client.TranslateAsync([new Varbind(OperStatus7) { Value = "2" }]));
        await SameAsync(client => client.GetChildrenAsync(Oid.Parse("1.3.6.1.2.1.2")));
        await SameAsync(client => client.GetModuleAsync("acme-mib"));
        await SameAsync(client => client.GetImportsAsync("ACME-MIB"));

        async Task SameAsync<T>(Func<MibLookupClient, Task<Reply<T>>> ask) => Assert.Equal(
            JsonSerializer.Serialize((await ask(online)).Value, typeof(T), WireJson.Default), JsonSerializer.Serialize((await ask(offline)).Value, typeof(T), WireJson.Default));
    }

    [Fact]
    public async Task A_cached_module_is_trusted_for_a_while_and_then_revalidated()
    {
        await using var own = new RealServer();
        await own.InitializeAsync();
        await using var front = await StandIn.BeforeAsync(own);
        using var client = Client(front.Url);
        using var writer = Client(own.Url);

        await client.LookupAsync("acmeHeat");
        await client.LookupAsync("acmeFire");
        Clock.Advance(ModuleDownloads.Trust);
        await client.LookupAsync("acmeFire");
        var later = SampleMib.Module("ACME-MIB", "acme", 9002, SampleMib.Object("acmeCold", "acmeMIB 2"), lastUpdated: "202501010000Z");
        await writer.UploadAsync(File.OpenRead(Folder.Write("later", later)));
        Clock.Advance(ModuleDownloads.Trust);
        await client.LookupAsync("acmeMIB");

        Assert.Equal([200, 304, 200], front.Exchanges.Where(exchange => exchange.Path == "/modules/ACME-MIB").Select(exchange => exchange.Status));
        using var offline = Client();
        Assert.Equal("ACME-MIB", (await offline.LookupAsync("acmeCold")).Value.Matches[0].Module);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(30, true)]
    [InlineData(1000, true)]
    [InlineData(3, false)]
    [InlineData(30, false)]
    [InlineData(1000, false)]
    public async Task A_damaged_entry_is_never_used_and_is_fetched_again(int place, bool isCut)
    {
        using var online = Client(server.Url);
        using var offline = Client();
        await online.LookupAsync("acmeHeat");
        var path = Assert.Single(Directory.GetFiles(CacheFolder, "*", SearchOption.AllDirectories));
        var bytes = File.ReadAllBytes(path);
        bytes[place] ^= 1;
        File.WriteAllBytes(path, isCut ? bytes[..place] : bytes);
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddMinutes(1));

        await Assert.ThrowsAsync<MibUnavailableException>(() => offline.LookupAsync("acmeHeat"));
        await online.LookupAsync("acmeHeat");

        using var later = Client();
        Assert.True((await later.LookupAsync("acmeFire")).FromCache);
    }

    [Fact]
    public async Task An_answer_from_the_cache_reads_only_the_modules_that_it_needs()
    {
        using var client = Client(server.Url);
        await client.TranslateAsync([new("ifDescr"), new("tcpMaxConn"), new("acmeHeat"), new("hrSystemUptime")]);
        var items = new CachedItems(new CacheFolder(CacheFolder, warn: null));

        Assert.Equal("ifOperStatus", items.AtLongestPrefix(Oid.Parse(OperStatus7))[0].Item.Name);
        Assert.Empty(items.Named("noSuchName"));
        Assert.Equal((4, 1), (client.Cache.List().Count, items.ModulesRead));
    }

    [Fact]
    public async Task A_reader_never_sees_half_an_entry_while_others_write()
    {
        var entries = Enumerable.Range(1, 4).Select(size => new CacheEntry(new EntryHead("A-MIB", "A-MIB", "http://localhost/", "", []), new byte[size * 50_000])).ToList();
        var reader = new CacheFolder(CacheFolder, Warnings.Enqueue);
        reader.Write(Shelf.Modules, entries[0]);

        var writers = Task.WhenAll(entries.Select(entry => Task.Run(() => Parallel.For(0, 25, _ => new CacheFolder(CacheFolder, Warnings.Enqueue).Write(Shelf.Modules, entry)))));
        while (!writers.IsCompleted)
        {
            Assert.NotNull(reader.Read(Shelf.Modules, "A-MIB"));
        }

        await writers;
        Assert.Empty(Warnings);
        Assert.Single(Directory.GetFiles(CacheFolder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Several_processes_fill_one_cache_and_one_folder_at_once()
    {
        var runs = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => RunAsync(server.Url, ["get", "ACME-MIB", "--into", Folder.PathTo("mibs")])));

        Assert.All(runs, run => Assert.Equal(new ToolResult(0, "", ""), run));
        using var offline = Client();
        Assert.Equal(Directory.GetFiles(Folder.PathTo("mibs")).Select(Path.GetFileName).Order(StringComparer.Ordinal), offline.Cache.List().Select(module => module.Name));
        Assert.Contains("°C", (await offline.GetSourceAsync("ACME-MIB")).Value);
    }

    [Fact]
    public async Task A_cache_that_cannot_be_written_costs_only_a_warning()
    {
        Folder.Write("cache", "a file where the folder should be");
        using var client = Client(server.Url);

        Assert.Equal("acmeHeat", (await client.LookupAsync(RealServer.AcmeHeat)).Value.Matches[0].Name);
        Assert.Contains("cannot be written", Assert.Single(Warnings));
    }

    [Fact]
    public async Task Clearing_leaves_other_peoples_files()
    {
        var notes = Folder.Write("cache/v1/modules/notes.txt", "mine");
        using var client = Client(server.Url);
        await client.LookupAsync("acmeHeat");
        await client.GetSourceAsync("ACME-MIB");

        client.Cache.Clear();

        Assert.Equal([notes], Directory.GetFiles(CacheFolder, "*", SearchOption.AllDirectories));
    }
}
