using MibLookup.Server.Settings;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Pages;

public class ItemUseTests
{
    [Theory]
    [InlineData("IF-MIB::ifIndex", "Index of", "ifEntry")]
    [InlineData("IF-MIB::ifIndex", "Carried by", "linkDown")]
    [InlineData("IF-MIB::ifEntry", "Augmented by", "ifXEntry")]
    [InlineData("IF-MIB::ifAlias", "Member of", "ifGeneralInformationGroup")]
    [InlineData("IF-MIB::ifGeneralInformationGroup", "Named by", "ifCompliance3")]
    [InlineData("InetPortNumber", "Type of", "UDP-MIB::udpEndpointLocalPort")]
    public async Task An_item_lists_the_definitions_that_refer_to_it(string item, string label, string user)
    {
        var page = await (await StarterServer.GetAsync()).PageAsync($"/lookup?object={item}");

        var users = page.Texts("#uses dt").Zip(page.QuerySelectorAll("#uses dd")).ToDictionary();
        Assert.Contains(user, users[label].QuerySelectorAll("a").Select(link => link.TextContent));
    }

    [Fact]
    public async Task Neither_a_private_module_nor_a_namesake_counts_as_a_use()
    {
        using var folder = new TempFolder();
        const string Import = "InterfaceIndex FROM IF-MIB";
        folder.Write("open", SampleMib.Module("OPEN-MIB", "open", 1, SampleMib.Object("openPort", "openMIB 1", "InterfaceIndex"), Import));
        folder.Write("secret", SampleMib.Module("SECRET-MIB", "secret", 2, SampleMib.Object("secretPort", "secretMIB 1", "InterfaceIndex"), Import));
        folder.Write("own", SampleMib.Module(
            "OWN-MIB", "own", 3, "InterfaceIndex ::= Integer32\n" + SampleMib.Object("ownPort", "ownMIB 1", "InterfaceIndex"), "ifIndex FROM IF-MIB"));
        await using var server = await RunningServer.StartAsync(settings =>
            settings with { Mibs = [folder.Path], Federation = new FederationSettings { Private = ["SECRET-*"] } });

        var page = await server.PageAsync("/lookup?object=IF-MIB::InterfaceIndex");

        Assert.Equal(["OPEN-MIB::openPort"], page.Texts("#uses a").Where(name => name.EndsWith("Port", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("sysUpTime", "snmpget .1.3.6.1.2.1.1.3.0")]
    [InlineData("IF-MIB::ifDescr.7", "snmpget .1.3.6.1.2.1.2.2.1.2.7")]
    [InlineData("IF-MIB::ifDescr", "snmpwalk .1.3.6.1.2.1.2.2.1.2")]
    [InlineData("ifStackStatus.1", "snmpwalk .1.3.6.1.2.1.31.1.2.1.3.1")]
    [InlineData("ifStackLowerLayer", "snmpwalk .1.3.6.1.2.1.31.1.2.1")]
    [InlineData("system", "snmpwalk .1.3.6.1.2.1.1")]
    [InlineData("1.3.6.1.4.1.9.1", "snmpwalk .1.3.6.1.4.1.9.1")]
    [InlineData("linkDown", null)]
    [InlineData("zeroDotZero", null)]
    [InlineData("DisplayString", null)]
    public async Task The_command_gets_one_instance_and_walks_many(string query, string? expected)
    {
        var page = await (await StarterServer.GetAsync()).PageAsync($"/lookup?object={query}");

        Assert.Equal(expected?.Replace(" ", " -v2c -c public \"$HOST\" ", StringComparison.Ordinal), page.Texts(".command code").SingleOrDefault());
    }

    [Fact]
    public async Task An_instance_is_decoded_and_what_is_left_over_is_named()
    {
        var page = await (await StarterServer.GetAsync()).PageAsync("/lookup?object=TCP-MIB::tcpConnState.192.0.2.1.22.198.51.100.7.50000.9");

        Assert.Equal(["192.0.2.1", "22", "198.51.100.7", "50000"], page.Texts(".index dd"));
        Assert.EndsWith("Not decoded: .9", page.TextOf("#instance .notice"));
    }
}
