namespace MibLookup.Federation.Tests;

/// <summary>docs/protocol.md, "Limits" and "Clocks".</summary>
public sealed class BadPeerTests
{
    [Fact]
    public void Timestamps_over_a_day_ahead_are_refused_with_one_notice_for_all()
    {
        var network = new Network("a-b");
        Announcement[] ahead = [.. Enumerable.Range(0, 100).Select(number => From("a", Offer($"M{number}-MIB")) with { Timestamp = DateTime.MaxValue })];

        network.Inject("a", "b", ahead);
        network.Inject("a", "b", ahead);

        Assert.Empty(network["b"].Directory);
        Assert.True(network["b"].Notices is [{ Kind: NoticeKind.TimestampAhead, Friend: "https://a.example" }]);
    }

    [Theory]
    [InlineData("a", 3)]
    [InlineData("a", -3)]
    [InlineData("a", 60)]
    [InlineData("a", -60)]
    [InlineData("b", 60)]
    [InlineData("b", -3)]
    public void What_was_missed_because_of_a_wrong_clock_arrives_once_it_is_right(string skewed, int days)
    {
        var network = new Network("a-b-c");
        network["a"].Publish(Offer("OLD-MIB"));
        network.Deliver();
        network[skewed].Skew = TimeSpan.FromDays(days);
        network["a"].Publish(Offer("NEW-MIB"));
        network["a"].Remove("OLD-MIB");
        network.Heartbeat();

        network[skewed].Skew = TimeSpan.Zero;
        network.Heartbeat();

        Assert.Equal(["a"], network["c"].SourcesOf("NEW-MIB"));
        Assert.Empty(network["c"].SourcesOf("OLD-MIB"));
    }

    [Fact]
    public void An_entry_that_has_expired_is_dropped_on_arrival()
    {
        var network = new Network("a-b-c");

        Assert.Empty(network.Inject("a", "b", From("a", Offer("IF-MIB")) with { Timestamp = Noon - Month }));

        Assert.Empty(network["b"].Directory);
        Assert.Equal(NoticeKind.AlreadyExpired, Assert.Single(network["b"].Notices).Kind);
    }

    [Fact]
    public void Huge_timeouts_and_hops_count_as_the_most_that_is_allowed()
    {
        var network = new Network("a-b-c");

        network.Inject("a", "b", From("far", Offer("IF-MIB")) with { Timeout = TimeSpan.MaxValue, Hops = int.MaxValue });

        Assert.All("bc", name => Assert.True(network[$"{name}"].Entry("IF-MIB", "far").Announcement is { Timeout.TotalDays: 90, Hops: 255 }));
    }

    [Fact]
    public void A_friend_at_its_limit_can_change_its_entries_but_add_none()
    {
        var network = new Network("a-b-c", options => options with { MostEntriesOfFriend = 2 });
        network["a"].Publish(Offer("ONE-MIB"), Offer("TWO-MIB"));
        network.Deliver();

        network["a"].Publish(Offer("THREE-MIB"));
        network["a"].Remove("ONE-MIB");
        network["c"].Publish(Offer("OTHER-MIB"));
        network.Deliver();

        Assert.Equal(["OTHER-MIB", "TWO-MIB"], network["b"].Directory.Where(entry => !entry.Announcement.Withdrawn).Select(entry => entry.Announcement.Module.Name).Order());
        Assert.Equal(NoticeKind.TooManyEntries, Assert.Single(network["b"].Notices).Kind);
    }

    [Fact]
    public void Invented_modules_in_a_servers_name_cannot_fill_it_with_withdrawals()
    {
        var network = new Network("a-b", options => options with { MostEntriesOfFriend = 10 });

        network.Inject("a", "b", [.. Enumerable.Range(0, 100).Select(number => From("b", Offer($"M{number}-MIB")))]);

        Assert.Equal(10, network["b"].Directory.Count);
        Assert.All(network["b"].Directory, entry => Assert.True(entry.Announcement.Withdrawn));
    }

    [Fact]
    public void A_flood_of_sources_for_one_module_is_cut_off_and_shuts_out_no_other_friend()
    {
        var network = new Network("a-b-c");

        network.Inject("a", "b", [.. Enumerable.Range(0, 1_100).Select(number => From($"x{number}", Offer("IF-MIB")))]);
        network["c"].Publish(Offer("IF-MIB"));
        network.Deliver();

        Assert.Equal(1_000, network["b"].Peer.StateOf(UrlOf("a")).Entries);
        Assert.Contains("c", network["b"].SourcesOf("IF-MIB"));
    }

    [Fact]
    public void A_source_that_the_host_refuses_is_neither_stored_nor_forwarded()
    {
        var network = new Network("a-b-c", options => options with { AcceptsSource = (friend, source) => (friend, source) != (UrlOf("a"), UrlOf("inside")) });

        network.Inject("a", "b", From("inside", Offer("ONE-MIB")), From("outside", Offer("TWO-MIB")));

        Assert.All("bc", name => Assert.Equal(UrlOf("outside"), Assert.Single(network[$"{name}"].Directory).Announcement.Source));
        Assert.Equal(NoticeKind.SourceRefused, Assert.Single(network["b"].Notices).Kind);
    }
}
