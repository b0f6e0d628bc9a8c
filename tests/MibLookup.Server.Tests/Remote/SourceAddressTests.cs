using System.Net;
using MibLookup.Server.Remote;

namespace MibLookup.Server.Tests.Remote;

/// <summary>These call the functions only. No address here is resolved or connected to.</summary>
public sealed class SourceAddressTests
{
    private const string PublicFriend = "https://mibs.example.net";
    private const string PrivateFriend = "http://10.1.2.3:8161";

    [Theory]
    [InlineData("https://mibs.example.org")]
    [InlineData("https://mibs.example.org/behind/a/proxy")]
    [InlineData("http://203.0.113.7:8161")]
    [InlineData("http://[2001:db8::7]:8161")]
    public void Any_friend_may_announce_a_public_source(string source) =>
        Assert.Equal((true, true), Verdicts(source));

    [Theory]
    [InlineData("http://127.0.0.1:8161")]
    [InlineData("http://2130706433")]
    [InlineData("http://0x7f.1")]
    [InlineData("http://127.0.0.1.")]
    [InlineData("http://[::1]")]
    [InlineData("http://[::ffff:192.168.0.1]")]
    [InlineData("http://172.31.0.1")]
    [InlineData("http://LOCALHOST.")]
    [InlineData("http://mibs.localhost")]
    [InlineData("http://mibs")]
    [InlineData("http://mibs.corp.internal")]
    public void Only_a_private_friend_may_announce_a_private_source(string source) =>
        Assert.Equal((false, true), Verdicts(source));

    [Theory]
    [InlineData("http://169.254.0.9")]
    [InlineData("http://[fe80::1]")]
    [InlineData("http://0.0.0.0")]
    [InlineData("ftp://mibs.example.org")]
    [InlineData("file:///etc")]
    [InlineData("/modules")]
    [InlineData("javascript:alert(1)")]
    [InlineData("https://user:word@mibs.example.org")]
    [InlineData("https://mibs.example.org/admin?")]
    [InlineData("https://mibs.example.org/admin#")]
    [InlineData("")]
    public void No_friend_may_announce_what_is_no_server(string source) =>
        Assert.Equal((false, false), Verdicts(source));

    [Theory]
    [InlineData(true, true, "203.0.113.7", "172.32.0.1", "100.128.0.1", "2001:db8::7", "::ffff:203.0.113.7", "64:ff9b::cb00:7107")]
    [InlineData(false, true, "127.8.0.1", "10.0.0.1", "172.16.0.1", "192.168.0.1", "100.64.0.1", "::1", "fd12::1", "::ffff:127.0.0.1", "64:ff9b::a00:1", "2002:c0a8:1::1")]
    [InlineData(false, false, "169.254.0.9", "::ffff:169.254.0.9", "64:ff9b::a9fe:9", "fe80::1", "fe80::1%1", "fd00:ec2::9")]
    [InlineData(false, false, "0.0.0.0", "::", "::ffff:0.0.0.0", "::7f00:1", "224.0.0.1", "255.255.255.255", "ff02::1", "2001::1")]
    public void An_address_is_judged_by_the_friend_that_led_to_it(bool forPublic, bool forPrivate, params string[] addresses) =>
        Assert.All(addresses.Select(IPAddress.Parse), address => Assert.Equal(
            (forPublic, forPrivate), (SourceAddresses.MayConnect(address, AddressScope.Public), SourceAddresses.MayConnect(address, AddressScope.Private))));

    [Fact]
    public void Of_a_names_addresses_only_the_permitted_ones_are_tried()
    {
        IPAddress[] addresses = [IPAddress.Loopback, IPAddress.Parse("203.0.113.7")];

        Assert.Equal([addresses[1]], SourceConnector.Permitted(addresses, AddressScope.Public));
        Assert.Contains("127.0.0.1", Assert.Throws<HttpRequestException>(() => SourceConnector.Permitted(addresses[..1], AddressScope.Public)).Message);
    }

    private static (bool, bool) Verdicts(string source) =>
        (SourceAddresses.MayBeAnnouncedBy(PublicFriend, source), SourceAddresses.MayBeAnnouncedBy(PrivateFriend, source));
}
