using MibLookup.Model;
using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace MibLookup.Server.Tests.Federation;

public sealed class DiagnosisTests
{
    [Fact]
    public async Task A_sound_friendship_shows_its_contacts_and_entries_but_never_its_secret()
    {
        await using var pair = await PeeredServers.StartChainAsync(2);
        await pair.UploadAsync(0, SampleMib.Module("ACME-MIB", "acme", 99));

        await Eventually.HoldsAsync(async () => (await pair[1].WaitForStateAsync(FriendStatus.Ok)).Entries == 1, "the entry is counted");

        var friend = await pair[1].WaitForStateAsync(FriendStatus.Ok);
        Assert.Equal(pair.Url(0), friend.Url);
        Assert.All([friend.LastSent, friend.LastReceived], contact => Assert.NotNull(contact));
        foreach (var format in (string[])["json", "xml", "html"])
        {
            var answer = await pair[1].Http.GetStringAsync($"/friends?format={format}");
            Assert.Contains(pair.Url(0), answer);
            Assert.DoesNotContain(PeeredServers.Secret(0, 1), answer);
        }
    }

    [Fact]
    public async Task A_wrong_secret_shows_on_both_sides()
    {
        await using var pair = new PeeredServers(2);
        await pair.StartAsync(0, [1]);
        await pair.StartAsync(1, [], settings => WithFriend(settings, pair.Url(0), "a misspelt secret"));

        foreach (var server in (RunningServer[])[pair[0], pair[1]])
        {
            Assert.Contains("same Secret", (await server.WaitForStateAsync(FriendStatus.WrongSecret)).Detail);
            Assert.Single(server.Warnings("wrong-secret"));
            Assert.DoesNotContain(server.Log.Lines, line => line.Contains("a misspelt secret") || line.Contains(PeeredServers.Secret(0, 1)));
        }
    }

    [Fact]
    public async Task A_one_sided_friendship_shows_on_both_sides_and_only_the_operator_sees_who_called()
    {
        await using var pair = new PeeredServers(2);
        await pair.StartAsync(0, []);
        await pair.StartAsync(1, [0]);

        Assert.Contains($"add {pair.Url(1)}", (await pair[1].WaitForStateAsync(FriendStatus.OneSided)).Detail);

        Assert.Single(pair[0].Warnings($"{pair.Url(1)}, which is not in Federation.Friends"));
        Assert.True(await pair[0].GetJsonAsync<FriendList>("/friends") is { StrangerCount: 1, Strangers: null });
        pair[0].Http.DefaultRequestHeaders.Authorization = new("Bearer", PeeredServers.Token);
        Assert.Equal([pair.Url(1)], (await pair[0].GetJsonAsync<FriendList>("/friends")).Strangers);
    }

    [Fact]
    public async Task A_PublicUrl_that_differs_from_what_the_friend_lists_is_named_on_both_sides()
    {
        await using var servers = new PeeredServers(3);
        var wrongUrl = servers.Url(2);
        await servers.StartAsync(0, [1]);
        await servers.StartAsync(1, [0], settings => settings with { PublicUrl = wrongUrl });

        Assert.Contains($"lists this server as {servers.Url(1)}", (await servers[1].WaitForStateAsync(FriendStatus.WrongUrl)).Detail);
        Assert.Contains($"signs its messages as {wrongUrl}", (await servers[0].WaitForStateAsync(FriendStatus.WrongUrl)).Detail);
    }

    [Fact]
    public async Task A_PublicUrl_at_which_nothing_listens_shows_as_unreachable_there_and_as_silence_here()
    {
        await using var servers = new PeeredServers(3);
        var (wrongUrl, clock) = (servers.Url(2), new ShiftedClock());
        await servers.StartAsync(0, [], settings => WithFriend(settings, wrongUrl, PeeredServers.Secret(0, 1)));
        await servers.StartAsync(1, [0], settings => settings with { PublicUrl = wrongUrl }, services => services.AddSingleton<TimeProvider>(clock));

        await Eventually.HoldsAsync(
            async () => (await servers[0].WaitForStateAsync(FriendStatus.Unreachable)).Detail.Contains("check its PublicUrl"), "the PublicUrl is suspected");
        await Eventually.HoldsAsync(async () => (await servers[1].WaitForStateAsync(FriendStatus.Connecting)).LastSent is not null, "a message is accepted");
        clock.Skipped = TimeSpan.FromMinutes(2);

        Assert.Contains(wrongUrl, (await servers[1].WaitForStateAsync(FriendStatus.Silent)).Detail);
    }

    [Fact]
    public async Task A_skewed_clock_shows_on_both_sides_and_its_announcements_are_refused()
    {
        await using var pair = new PeeredServers(2);
        await pair.StartAsync(0, [1]);
        await pair.StartAsync(1, [0], adjustServices: services => services.AddSingleton<TimeProvider>(new ShiftedClock { Skew = TimeSpan.FromDays(3) }));
        await pair.UploadAsync(1, SampleMib.Module("ACME-MIB", "acme", 99));

        Assert.Contains("3 days ahead", (await pair[0].WaitForStateAsync(FriendStatus.ClockSkew)).Detail);
        Assert.Contains("3 days behind", (await pair[1].WaitForStateAsync(FriendStatus.ClockSkew)).Detail);
        await Eventually.HoldsAsync(() => pair[0].Warnings("ACME-MIB").Count > 0, "the refusal is logged");
        Assert.Empty(await pair.SourcesAsync(0, "ACME-MIB"));
    }

    [Theory]
    [InlineData(200, FriendStatus.WrongUrl)]
    [InlineData(404, FriendStatus.WrongUrl)]
    [InlineData(401, FriendStatus.Refused)]
    [InlineData(500, FriendStatus.Refused)]
    [InlineData(502, FriendStatus.Unreachable)]
    public async Task Any_answer_but_204_is_retried_and_logged_once(int status, FriendStatus state)
    {
        await using var other = await StandInFriend.StartAsync(status);
        await using var servers = new PeeredServers(1);
        var server = await servers.StartAsync(0, [], settings => WithFriend(settings, other.Url, "a secret"));

        await Eventually.HoldsAsync(() => other.Requests >= 3, "the message is sent again");

        Assert.Contains($"{status}", (await server.WaitForStateAsync(state)).Detail);
        Assert.Single(server.Warnings(other.Url));
    }

    [Fact]
    public async Task A_redirect_is_reported_and_not_followed()
    {
        await using var target = await StandInFriend.StartAsync(204);
        await using var other = await StandInFriend.StartAsync(307, location: target.Url);
        await using var servers = new PeeredServers(1);
        var server = await servers.StartAsync(0, [], settings => WithFriend(settings, other.Url, "a secret"));

        Assert.Contains($"redirects to {target.Url}", (await server.WaitForStateAsync(FriendStatus.WrongUrl)).Detail);
        Assert.Equal(0, target.Requests);
    }

    // The short heartbeat also keeps the pauses between retries short.
    private static ServerSettings WithFriend(ServerSettings settings, string url, string secret) =>
        settings with { Federation = new() { Friends = [new FriendSettings(url, secret)], Heartbeat = TimeSpan.FromSeconds(1) } };
}
