namespace MibLookup.Federation.Tests;

/// <summary>docs/protocol.md, "Staying in step".</summary>
public sealed class StayingInStepTests
{
    [Fact]
    public void A_server_that_boots_learns_of_a_source_that_is_not_its_friend()
    {
        var network = new Network("a-b-c");
        var blank = network["c"].BackUp();
        network["a"].Publish(Offer("IF-MIB"));
        network.Deliver();

        network["c"].Restore(blank);
        var sent = network.Deliver();

        Assert.Equal([typeof(IKnow), typeof(WhatDoYouKnow)], sent.Where(one => one.From == "c").Take(2).Select(one => one.Message.GetType()));
        var entry = network["c"].Entry("IF-MIB", source: "a");
        Assert.Equal((UrlOf("b"), 2), (entry.Via, entry.Announcement.Hops));
        Assert.Equal(network["a"].Entry("IF-MIB", "a").Announcement.Timestamp, entry.Announcement.Timestamp);
    }

    [Fact]
    public void When_A32_is_lost_A33_makes_B_ask_and_A_answers_with_A33()
    {
        var network = new Network("a-b");
        for (var number = 1; number <= 31; number++)
        {
            network["a"].Publish(Offer($"M{number}-MIB"));
            network.Deliver();
        }

        network["a"].Publish(Offer("M32-MIB"));
        network.LoseMessages();
        network["a"].Publish(Offer("M33-MIB"));
        network["b"].Receive(UrlOf("a"), network["a"].Take(UrlOf("b"))!);

        Assert.True(network["b"].Peer.StateOf(UrlOf("a")) is { StateNumber: 31, InStep: false });
        Assert.Equal(["a"], network["b"].SourcesOf("M33-MIB"));
        Assert.True(network.Deliver() is [{ From: "b", Message: WhatDoYouKnow }, { From: "a", Message: IKnow { StateNumber: 33 } }]);
        Assert.Equal(new FriendState(1, 33, InStep: true, Entries: 33, MessagesWait: false), network["b"].Peer.StateOf(UrlOf("a")));
    }

    [Fact]
    public void A_heartbeat_shows_that_the_last_update_was_lost()
    {
        var network = new Network("a-b");
        network["a"].Publish(Offer("IF-MIB"));
        network.LoseMessages();

        network.Heartbeat();

        Assert.Equal(["a"], network["b"].SourcesOf("IF-MIB"));
        Assert.All(network.Heartbeat(), sent => Assert.True(sent.Message is Update { Modules: [] } beat && beat.Previous == beat.StateNumber));
    }

    [Theory]
    [InlineData(5, null, 7L, true)]
    [InlineData(6, null, 7L, true)]
    [InlineData(6, null, null, true)]
    [InlineData(7, null, 7L, false)]
    [InlineData(4, null, 7L, false)]
    [InlineData(9, 5L, 7L, true)]
    [InlineData(6, 4L, 7L, false)]
    [InlineData(6, 5L, 8L, false)]
    public void An_update_after_number_5_of_epoch_7_is_in_step_or_causes_a_question(long number, long? previous, long? epoch, bool inStep)
    {
        var server = new Network("a-b")["b"];
        server.Receive(UrlOf("a"), new IKnow(5, 7, []));

        server.Receive(UrlOf("a"), new Update(number, previous, epoch, []));

        Assert.Equal(inStep ? number : 5, server.Peer.StateOf(UrlOf("a")).StateNumber);
        Assert.Equal(inStep ? null : new WhatDoYouKnow(), server.Take(UrlOf("a")));
    }

    [Fact]
    public void A_replayed_i_know_brings_nothing_back_and_costs_one_resynchronisation()
    {
        var network = new Network("a-b");
        network["a"].Publish(Offer("IF-MIB"));
        network["a"].Start();
        var recorded = network.Deliver()[0].Message;
        network["a"].Remove("IF-MIB");
        network.Heartbeat();

        network["b"].Receive(UrlOf("a"), recorded);

        Assert.Empty(network["b"].SourcesOf("IF-MIB"));
        Assert.Single(network.Heartbeat(), sent => sent.Message is WhatDoYouKnow);
        Assert.All(network.Heartbeat(), sent => Assert.True(IsHeartbeat(sent.Message)));
    }

    [Fact]
    public void A_run_of_questions_gets_few_answers_and_one_after_the_last()
    {
        var network = new Network("a-b");
        var answers = 0;
        for (var question = 0; question < 600; question++)
        {
            network.Now += TimeSpan.FromMilliseconds(100);
            network["a"].Receive(UrlOf("b"), new WhatDoYouKnow());
            answers += network.Deliver().Count;
        }

        Assert.InRange(answers, 1, 7);
        network.Now = network["a"].Peer.NextMessageDue(UrlOf("b"))!.Value;
        Assert.True(network.Deliver() is [{ Message: IKnow }]);
        Assert.Null(network["a"].Peer.NextMessageDue(UrlOf("b")));
    }

    [Fact]
    public void Changes_made_while_the_sender_is_busy_go_out_as_one_update()
    {
        var network = new Network("a-b");
        network["a"].Publish(Offer("ONE-MIB"));
        network["a"].Publish(Offer("TWO-MIB"));
        network["a"].Publish(Offer("ONE-MIB", 2021));

        Assert.True(network.Deliver() is [{ Message: Update { Modules.Count: 2 } }]);
    }

    [Fact]
    public void A_failed_update_is_sent_again_in_step_and_delays_no_other_friend()
    {
        var network = new Network("b-a-c");
        network["a"].Publish(Offer("IF-MIB"));
        network["a"].Take(UrlOf("b"));
        Assert.True(network.Deliver() is [{ To: "c" }]);

        network["a"].Peer.DeliveryFailed(UrlOf("b"));

        Assert.True(network.Deliver() is [{ To: "b", Message: Update { Modules.Count: 1 } }]);
    }

    [Fact]
    public void A_long_backlog_collapses_into_one_i_know()
    {
        var network = new Network("a-b");
        network["a"].RunTimers();
        network["a"].Take(UrlOf("b"));
        network["a"].Publish(Enumerable.Range(0, 1_500).Select(number => Offer($"M{number}-MIB")));

        network["a"].Peer.DeliveryFailed(UrlOf("b"));

        Assert.True(network.Deliver() is [{ Message: IKnow { Modules.Count: 1_500 } }]);
    }

    [Fact]
    public void A_directory_too_large_for_one_message_goes_on_in_updates()
    {
        var network = new Network("a-b", options => options with { LargestMessage = 5_000 });
        network["a"].Publish(Enumerable.Range(0, 50).Select(number => Offer($"M{number}-MIB")));
        network["a"].Start();

        var parts = network.Deliver().Where(sent => sent.From == "a" && sent.Message is not WhatDoYouKnow).Select(sent => sent.Message).ToList();

        Assert.True(parts is [IKnow, Update, Update, ..]);
        Assert.Equal(50, parts.Sum(part => ModulesOf(part).Count));
        Assert.True(network["b"].Peer.StateOf(UrlOf("a")) is { InStep: true, Entries: 50 });
    }

    [Fact]
    public void A_friend_that_restarted_is_told_everything_even_if_its_question_is_lost()
    {
        var network = new Network("a-b");
        network["a"].Start();
        network.Deliver(lose: sent => sent.Message is WhatDoYouKnow);

        network["b"].RunTimers();

        Assert.IsType<IKnow>(network["b"].Take(UrlOf("a")));
    }
}
