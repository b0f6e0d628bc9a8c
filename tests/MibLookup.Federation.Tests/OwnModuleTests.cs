namespace MibLookup.Federation.Tests;

/// <summary>docs/protocol.md, "A server's own modules".</summary>
public sealed class OwnModuleTests
{
    [Fact]
    public void An_unchanged_set_of_modules_is_not_announced_again()
    {
        var network = new Network("a-b");
        network["a"].Publish(Offer("IF-MIB"));
        network.Deliver();

        network["a"].Publish(Offer("IF-MIB"));

        Assert.Empty(network.Deliver());
    }

    [Fact]
    public void Timestamps_grow_even_when_the_clock_steps_back()
    {
        var network = new Network("a-b");
        network["a"].Publish(Offer("IF-MIB"));
        network.Deliver();

        network["a"].Skew = TimeSpan.FromHours(-2);
        network["a"].Publish(Offer("IF-MIB") with { Restricted = true });
        network.Deliver();

        Assert.True(network["b"].Entry("IF-MIB", "a").Announcement.Module.Restricted);
    }

    [Fact]
    public void A_server_restored_from_a_backup_puts_right_what_it_said_since()
    {
        var network = new Network("a-b-c");
        network["a"].Publish(Offer("KEPT-MIB"), Offer("CHANGED-MIB", 2000));
        var backup = network["a"].BackUp();
        network["a"].Publish(Offer("LATER-MIB"), Offer("CHANGED-MIB", 2020));
        network["a"].Remove("KEPT-MIB");
        network.Heartbeat();

        network["a"].Restore(backup);
        network.Deliver();

        Assert.Equal(["a"], network["c"].SourcesOf("KEPT-MIB"));
        Assert.Empty(network["c"].SourcesOf("LATER-MIB"));
        Assert.Equal(2000, network["c"].Entry("CHANGED-MIB", "a").Announcement.Module.LastUpdated?.Year);
    }

    [Theory]
    [InlineData("withdrawn")]
    [InlineData("digest")]
    [InlineData("timeout")]
    public void A_forged_entry_in_a_servers_name_is_overruled(string forgery)
    {
        var network = new Network("a-b-bad");
        network["a"].Publish(Offer("IF-MIB"));
        network.Deliver();
        var truth = From("a", Offer("IF-MIB")) with { Timestamp = Noon.AddHours(23) };

        network.Inject("bad", "b", forgery switch
        {
            "withdrawn" => truth with { Withdrawn = true },
            "digest" => truth with { Module = Offer("IF-MIB", digest: 'f') },
            _ => truth with { Timeout = TimeSpan.FromSeconds(1) },
        });

        Assert.True(network["b"].Entry("IF-MIB", "a").Announcement.SaysTheSameAs(truth));
        Assert.Null(network["a"].Entry("IF-MIB", "a").Via);
    }

    [Fact]
    public void A_module_is_put_right_once_a_heartbeat_and_a_repeat_is_reported()
    {
        var network = new Network("a-b-twin");
        network["a"].Publish(Offer("IF-MIB"));
        var twins = From("a", Offer("IF-MIB", digest: 'f'));
        network.Inject("twin", "b", twins with { Timestamp = Noon.AddSeconds(1) });

        var sent = network.Inject("twin", "b", twins with { Timestamp = Noon.AddSeconds(2) });

        Assert.DoesNotContain(sent, one => one.From == "a");
        Assert.Equal(NoticeKind.SharedPublicUrl, Assert.Single(network["a"].Notices).Kind);
        network.Heartbeat();
        Assert.Equal(Offer("IF-MIB").Digest, network["b"].Entry("IF-MIB", "a").Announcement.Module.Digest);
    }

    [Fact]
    public void What_the_wire_rounds_or_cannot_carry_is_not_taken_for_a_contradiction()
    {
        var network = new Network("a-b", options => options with { Timeout = TimeSpan.FromDays(400.0000001) });
        var untidy = Offer("IF-MIB", digest: 'F') with { LastUpdated = Noon.AddSeconds(-30.5), TopNodes = [new TopNode("not a name", new Oid(1, 3))] };
        network.Now += TimeSpan.FromTicks(1234);
        network["a"].Publish(untidy, Offer("NOT A NAME"));
        network.Deliver();
        var before = Assert.Single(network["a"].Directory);

        network["a"].Start();
        network.Heartbeat();

        Assert.Same(before, Assert.Single(network["a"].Directory));
        Assert.All(network["a"].Notices, notice => Assert.Equal(NoticeKind.NotAnnounced, notice.Kind));
    }

    [Fact]
    public void A_module_that_became_private_is_withdrawn_with_no_more_than_its_name_and_identity()
    {
        var network = new Network("a-b");
        network["a"].Publish(Offer("SECRET-MIB"));
        network.Deliver();

        network["a"].Local.Clear();
        network["a"].Start();

        var told = Assert.Single(ModulesOf(network.Deliver()[0].Message));
        Assert.True(told is { Withdrawn: true, Module: { Digest: null, LastUpdated: null, TopNodes: [] } });
    }

    [Fact]
    public void A_module_made_private_before_the_first_friendship_is_never_named()
    {
        var server = new Server(new PeerOptions(UrlOf("a"), []), () => Noon);
        server.Start();
        server.Publish(Offer("SECRET-MIB"), Offer("PUBLIC-MIB"));

        server.Local.Remove("SECRET-MIB");
        server.Options = server.Options with { Friends = [UrlOf("b")] };
        server.Start();

        Assert.Equal("PUBLIC-MIB", Assert.Single(ModulesOf(server.Take(UrlOf("b"))!)).Module.Name);
    }

    [Fact]
    public void A_new_public_url_withdraws_what_was_announced_under_the_old_one()
    {
        var server = new Network("old-b")["old"];
        server.Publish(Offer("IF-MIB"));

        server.Options = server.Options with { PublicUrl = UrlOf("new") };
        server.Start();

        Assert.Equal([("new", false), ("old", true)], ModulesOf(server.Take(UrlOf("b"))!).Select(said => (NameOf(said.Source), said.Withdrawn)).Order());
        Assert.Equal(NoticeKind.PublicUrlChanged, Assert.Single(server.Notices).Kind);
    }
}
