using System.Net;
using System.Text.RegularExpressions;
using MibLookup.Server.Remote;

namespace MibLookup.Server.Tests.Deployment;

public sealed class ComposeTests
{
    [Fact]
    public void The_address_guard_lets_the_two_servers_fetch_from_each_other_on_a_Docker_network()
    {
        var friends = Regex.Matches(File.ReadAllText(Repository.PathTo("compose.yaml")), @"FRIENDS__0__URL: (\S+)").Select(match => match.Groups[1].Value).ToList();

        // One from each of the ranges out of which Docker numbers its networks.
        IPAddress[] addresses = [IPAddress.Parse("172.18.0.2"), IPAddress.Parse("192.168.16.2"), IPAddress.Parse("10.0.1.2"), IPAddress.Parse("fd12:3456::2")];

        Assert.Equal(2, friends.Count);
        Assert.All(friends, friend =>
        {
            Assert.True(SourceAddresses.MayBeAnnouncedBy(friend, friend));
            Assert.Equal(addresses, SourceConnector.Permitted(addresses, SourceAddresses.ScopeOf(friend)));
        });
    }
}
