namespace MibLookup.Federation.Tests;

/// <summary>docs/protocol.md, "An announced module" and "Rivals".</summary>
public sealed class AnnouncedModuleTests
{
    [Fact]
    public void An_outdated_announcement_is_answered_with_the_newer_one()
    {
        var network = new Network("a-b-c");
        var old = From("far", Offer("IF-MIB", 2000));
        network.Inject("a", "b", From("far", Offer("IF-MIB", 2020)) with { Timestamp = Noon.AddSeconds(1) });

        var answer = Assert.Single(network.Inject("c", "b", old));

        Assert.Equal("c", answer.To);
        Assert.Equal(2020, Assert.Single(ModulesOf(answer.Message)).Module.LastUpdated?.Year);
    }

    [Fact]
    public void An_announcement_that_comes_back_round_a_ring_stops()
    {
        var network = new Network("a-b-c-d-e-a");

        network["a"].Publish(Offer("IF-MIB"));

        Assert.InRange(network.Deliver().Count, 4, 6);
        Assert.All("bcde", name => Assert.Equal(["a"], network[$"{name}"].SourcesOf("IF-MIB")));
    }

    [Fact]
    public void An_equal_announcement_by_a_shorter_way_lowers_the_hops_and_goes_no_further()
    {
        var network = new Network("a-b-c");
        network.Inject("a", "b", From("far", Offer("IF-MIB")) with { Hops = 7 });

        Assert.Empty(network.Inject("c", "b", From("far", Offer("IF-MIB")) with { Hops = 2 }));

        var entry = network["b"].Entry("IF-MIB", "far");
        Assert.Equal((3, UrlOf("c")), (entry.Announcement.Hops, entry.Via));
    }

    [Theory]
    [InlineData(Rivals.KeepAll, 2020, 2021, true)]
    [InlineData(Rivals.KeepAll, 2020, 2019, false)]
    [InlineData(Rivals.KeepAll, 2020, 2020, true)]
    [InlineData(Rivals.KeepAll, 2020, null, true)]
    [InlineData(Rivals.KeepAll, 2999, 2020, true)]
    [InlineData(Rivals.PreferFriend, 2020, 2021, true)]
    [InlineData(Rivals.PreferFriend, 2020, 2019, false)]
    [InlineData(Rivals.PreferFriend, 2020, 2020, false)]
    [InlineData(Rivals.PreferFriend, 2020, null, false)]
    [InlineData(Rivals.PreferFriend, null, 2020, true)]
    [InlineData(Rivals.PreferFriend, null, null, false)]
    [InlineData(Rivals.PreferFriend, 2020, 2999, false)]
    public void A_rival_of_a_friend_is_stored_and_its_date_decides_whether_it_is_forwarded(Rivals rivals, int? friendsYear, int? rivalsYear, bool forwarded)
    {
        var network = new Network("a-b-c", options => options with { Rivals = rivals });
        network["a"].Publish(Offer("IF-MIB", friendsYear));
        network.Deliver();

        network.Inject("a", "b", From("far", Offer("IF-MIB", rivalsYear)));

        Assert.Equal(["a", "far"], network["b"].SourcesOf("IF-MIB"));
        Assert.Equal(forwarded ? ["a", "far"] : ["a"], network["c"].SourcesOf("IF-MIB"));
    }

    [Fact]
    public void Namesakes_with_different_identities_are_no_rivals()
    {
        var network = new Network("a-b-c");

        network.Inject("a", "b", From("x", Offer("IF-MIB", 2020)), From("y", Offer("IF-MIB", 2000) with { Identity = Oid.Parse("1.3.6.1.3.1") }));

        Assert.Equal(["x", "y"], network["c"].SourcesOf("IF-MIB"));
    }

    [Fact]
    public void A_reserve_is_forwarded_when_the_better_source_withdraws()
    {
        var network = new Network("a-b-c d-b");
        network["a"].Publish(Offer("IF-MIB", 2020));
        network.Deliver();
        network["d"].Publish(Offer("IF-MIB", 2000));
        network.Heartbeat(after: Month / 2);
        network.Heartbeat(after: TimeSpan.FromHours(1));
        Assert.Equal(["a"], network["c"].SourcesOf("IF-MIB"));

        network["a"].Remove("IF-MIB");
        network.Deliver();

        Assert.Equal(["d"], network["c"].SourcesOf("IF-MIB"));
    }

    [Fact]
    public void A_reserve_is_forwarded_when_the_better_source_expires()
    {
        var network = new Network("a-b-c");
        network.Inject("a", "b", From("x", Offer("IF-MIB", 2020)) with { Timeout = TimeSpan.FromHours(1) }, From("y", Offer("IF-MIB", 2000)));
        Assert.Equal(["x"], network["c"].SourcesOf("IF-MIB"));

        network.Heartbeat(after: TimeSpan.FromHours(1));

        Assert.Equal(["y"], network["c"].SourcesOf("IF-MIB"));
    }

    [Fact]
    public void A_source_that_goes_back_to_an_older_edition_is_still_forwarded()
    {
        var network = new Network("a-b-c");
        network["a"].Publish(Offer("IF-MIB", 2021));
        network["b"].Publish(Offer("IF-MIB", 2020));
        network.Deliver();

        network["a"].Publish(Offer("IF-MIB", 2000));
        network.Deliver();

        Assert.Equal(2000, network["c"].Entry("IF-MIB", "a").Announcement.Module.LastUpdated?.Year);
    }

    [Fact]
    public void A_late_copy_does_not_bring_back_a_withdrawn_module()
    {
        var network = new Network("a-b-c");
        network["a"].Publish(Offer("IF-MIB"));
        var late = ModulesOf(network.Deliver()[0].Message)[0];
        network["a"].Remove("IF-MIB");
        network.Deliver();

        network.Inject("b", "c", late);

        Assert.Empty(network["c"].SourcesOf("IF-MIB"));
    }

    [Fact]
    public void A_module_lasts_while_its_source_refreshes_it_and_expires_when_the_source_is_silent()
    {
        var network = new Network("a-b-c");
        network["a"].Publish(Offer("IF-MIB"));
        for (var day = 0; day < 100; day++)
        {
            network.Heartbeat(after: TimeSpan.FromDays(1));
            Assert.Equal(["a"], network["c"].SourcesOf("IF-MIB"));
        }

        network.Heartbeat(after: Month, lose: sent => sent.From == "a");

        Assert.Empty(network["c"].Directory);
    }

    [Fact]
    public void The_directory_survives_a_restart_but_not_the_end_of_a_friendship()
    {
        var network = new Network("a-b-c");
        network["a"].Publish(Offer("A-MIB"));
        network["c"].Publish(Offer("C-MIB"));
        network.Deliver();

        network["b"].Options = network["b"].Options with { Friends = [UrlOf("a")] };
        network["b"].Start();

        Assert.Equal("A-MIB", Assert.Single(network["b"].Directory).Announcement.Module.Name);
        Assert.Equal(NoticeKind.FormerFriend, Assert.Single(network["b"].Notices).Kind);
    }
}
