using System.Buffers.Text;
using System.Net;
using System.Text;
using MibLookup.Model;
using MibLookup.Server.Federation;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Quartz;

namespace MibLookup.Server.Tests.Federation;

public sealed class AnnouncingTests
{
    private static readonly string Acme = SampleMib.Module("ACME-MIB", "acme", 99);

    [Fact]
    public async Task An_upload_and_its_removal_spread_along_a_chain_and_starter_editions_do_not()
    {
        await using var chain = await PeeredServers.StartChainAsync(3);

        await chain.UploadAsync(0, Acme);
        await chain.WaitUntilKnownAsync(2, "ACME-MIB");

        var entry = Assert.Single((await chain[2].GetJsonAsync<DirectoryPage>("/directory")).Entries);
        Assert.Equal((chain.Url(0), chain.Url(1), 2), (entry.Source, entry.Via, entry.Hops));
        Assert.Contains(chain.Url(0), await chain[2].Http.GetStringAsync("/directory?module=ACME-MIB&format=html"));

        await chain.RemoveAsync(0, "ACME-MIB");
        await Eventually.HoldsAsync(async () => await chain.SourcesAsync(2, "ACME-MIB") is [], "the module is withdrawn");
    }

    [Fact]
    public async Task An_import_by_another_process_is_announced()
    {
        using var folder = new TempFolder();
        await using var pair = await PeeredServers.StartChainAsync(2);
        await pair[0].WaitForStateAsync(FriendStatus.Ok);
        File.WriteAllText(folder.PathTo("many.mib"), string.Concat(Enumerable.Range(1, 200).Select(arc => SampleMib.Module($"M{arc}-MIB", $"m{arc}", (uint)arc))));

        await ServerProcess.RunAsync(folder, ["import", "many.mib", "--data", pair[0].Services.GetRequiredService<ServerSettings>().Data]);

        await Eventually.HoldsAsync(async () => (await pair[1].GetJsonAsync<DirectoryPage>("/directory")).Entries.Count == 200, "all are announced");
    }

    [Fact]
    public async Task Private_modules_are_not_announced_and_restricted_ones_are_marked()
    {
        await using var pair = await PeeredServers.StartChainAsync(2, (server, settings) =>
            server == 0 ? settings with { Federation = settings.Federation with { Private = ["LAB-*"], Restricted = ["ACME-*"] } } : settings);

        await pair.UploadAsync(0, SampleMib.Module("LAB-MIB", "lab", 98) + Acme);
        await pair.WaitUntilKnownAsync(1, "ACME-MIB");

        Assert.True((await pair[1].GetJsonAsync<DirectoryPage>("/directory")).Entries is [{ Name: "ACME-MIB", Restricted: true }]);
    }

    [Fact]
    public async Task The_directory_s_pages_and_cursors_show_a_private_name_only_to_the_operator()
    {
        string[] names = ["A-MIB", "LAB-1-MIB", "LAB-2-MIB", "Y-MIB", "Z-MIB"];
        await using var pair = await PeeredServers.StartChainAsync(2, (server, settings) =>
            server == 1 ? settings with { Federation = settings.Federation with { Private = ["LAB-*"] } } : settings);
        await pair.UploadAsync(0, string.Concat(names.Select((name, index) => SampleMib.Module(name, $"m{index}", (uint)index))));
        await pair.WaitUntilKnownAsync(1, "Z-MIB");

        var first = await pair[1].GetJsonAsync<DirectoryPage>("/directory?limit=2");
        var second = await pair[1].GetJsonAsync<DirectoryPage>($"/directory?limit=2&after={first.Next}");

        Assert.Equal(["A-MIB", "Y-MIB", "Z-MIB"], first.Entries.Concat(second.Entries).Select(entry => entry.Name));
        Assert.StartsWith("Y-MIB", Encoding.UTF8.GetString(Base64Url.DecodeFromChars(first.Next)));
        await pair[1].GetProblemAsync("/directory?after=no!cursor", HttpStatusCode.BadRequest);
        Assert.Null(second.Next);
        Assert.Empty(await pair.SourcesAsync(1, "LAB-1-MIB"));
        pair[1].Http.DefaultRequestHeaders.Authorization = new("Bearer", PeeredServers.Token);
        Assert.Single(await pair.SourcesAsync(1, "LAB-1-MIB"));
    }

    [Fact]
    public async Task A_friend_that_hangs_delays_no_other()
    {
        await using var slow = await StandInFriend.StartAsync(context => Task.Delay(Timeout.Infinite, context.RequestAborted));
        await using var pair = await PeeredServers.StartChainAsync(2, (server, settings) => server == 0
            ? settings with { Federation = new() { Friends = [new FriendSettings(slow.Url, "a secret"), .. settings.Federation.Friends] } }
            : settings);
        await Eventually.HoldsAsync(() => slow.Requests > 0, "the slow friend has a message");

        await pair.UploadAsync(0, Acme);
        await pair.WaitUntilKnownAsync(1, "ACME-MIB");

        Assert.True((await pair[0].GetJsonAsync<FriendList>("/friends")).Friends is [{ LastSent: null }, { LastSent: not null }]);
    }

    [Fact]
    public async Task A_friend_that_makes_contact_ends_the_back_off()
    {
        await using var pair = new PeeredServers(2);
        await pair.StartAsync(0, [1], adjustServices: services => services.AddSingleton<TimeProvider>(new StoppedStopwatch()));
        await pair[0].WaitForStateAsync(FriendStatus.Unreachable);

        await pair.StartAsync(1, [0]);

        Assert.NotNull((await pair[0].WaitForStateAsync(FriendStatus.Ok)).LastSent);
    }

    [Fact]
    public async Task An_announcement_is_renewed_while_its_source_runs_and_expires_after_it()
    {
        var clock = new ShiftedClock();
        await using var pair = new PeeredServers(2);
        foreach (var server in (int[])[0, 1])
        {
            await pair.StartAsync(
                server,
                [1 - server],
                settings => settings with { Federation = settings.Federation with { Timeout = TimeSpan.FromSeconds(4) } },
                services => services.AddSingleton<TimeProvider>(clock));
        }

        await pair.UploadAsync(0, Acme);
        HashSet<DateTime> timestamps = [];
        await Eventually.HoldsAsync(
            () =>
            {
                timestamps.UnionWith(pair[1].Store.Directory.LoadAll().Select(entry => entry.Announcement.Timestamp));
                return timestamps.Count > 1;
            },
            "the entry is renewed");

        await pair.StopAsync(0);
        clock.Skipped = TimeSpan.FromMinutes(1);
        await Eventually.HoldsAsync(() => pair[1].Store.Directory.LoadAll() is [], "the entry is removed");
    }

    [Fact]
    public async Task Heartbeats_flow_while_nothing_changes()
    {
        await using var friend = await StandInFriend.StartAsync(204);
        await using var servers = new PeeredServers(1);

        await servers.StartAsync(0, [], settings => settings with
        {
            Federation = new() { Friends = [new FriendSettings(friend.Url, "a secret")], Heartbeat = TimeSpan.FromMilliseconds(100) },
        });

        await Eventually.HoldsAsync(() => friend.Requests > 5, "more than the greeting arrives");
    }

    [Fact]
    public async Task A_server_with_no_friends_has_no_scheduler_and_empty_pages()
    {
        var server = await StarterServer.GetAsync();

        Assert.Null(server.Services.GetService<ISchedulerFactory>());
        Assert.Null(server.Services.GetService<Outboxes>());
        Assert.Contains("has no friends", await server.Http.GetStringAsync("/friends?format=html"));
        Assert.Empty((await server.GetJsonAsync<DirectoryPage>("/directory")).Entries);
    }

    [Fact]
    public async Task A_server_that_restarts_without_its_last_friend_no_longer_answers_from_it()
    {
        using var data = new TempFolder();
        await using var pair = await PeeredServers.StartChainAsync(2, (server, settings) => server == 1 ? settings with { Data = data.Path } : settings);
        await pair.UploadAsync(0, Acme);
        await pair.WaitUntilKnownAsync(1, "ACME-MIB");
        await pair.StopAsync(1);

        await using var alone = await RunningServer.StartAsync(settings => settings with { Data = data.Path });

        Assert.Empty(alone.Store.Directory.LoadAll());
        await alone.GetProblemAsync("/modules/ACME-MIB", HttpStatusCode.NotFound);
    }

    [Fact]
    public void The_pause_after_a_failure_doubles_up_to_a_heartbeat()
    {
        var clock = new StoppedStopwatch();
        var backOff = new BackOff(heartbeat: TimeSpan.FromSeconds(5), clock);
        List<int> pauses = [];

        while (pauses.Count < 5)
        {
            backOff.BeginAttempt();
            backOff.Fail();
            var start = clock.Seconds;
            while (!backOff.IsOver)
            {
                clock.Seconds++;
            }

            pauses.Add(clock.Seconds - start);
        }

        Assert.Equal([1, 2, 4, 5, 5], pauses);
    }

    /// <summary>No pause ends by itself under this clock.</summary>
    private sealed class StoppedStopwatch : TimeProvider
    {
        public int Seconds { get; set; }

        public override long GetTimestamp() => Seconds * TimestampFrequency;
    }
}
