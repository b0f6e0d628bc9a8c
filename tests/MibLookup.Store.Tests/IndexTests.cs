using System.Text.RegularExpressions;
using MibLookup.Model;

namespace MibLookup.Store.Tests;

public sealed class IndexTests(StandardStore standard) : IClassFixture<StandardStore>
{
    private LookupMatch Match(string query) => Assert.IsType<LookupResult.Found>(standard.Catalog.Lookup(query)).Answer.Matches[0];

    [Theory]
    [InlineData("ifHCInOctets.7", "ifIndex=7")]
    [InlineData("ipNetToMediaType.2.192.0.2.1", "ipNetToMediaIfIndex=2 ipNetToMediaNetAddress=192.0.2.1")]
    [InlineData("RFC1213-MIB::atPhysAddress.2.1.192.0.2.1", "atIfIndex=2 atNetAddress=192.0.2.1")]
    [InlineData("vacmGroupName.3.5.97.100.109.105.110", "vacmSecurityModel=3 vacmSecurityName=admin")]
    [InlineData("snmpTargetAddrTDomain.110.109.115", "snmpTargetAddrName=nms")]
    [InlineData("dot1dTpFdbPort.0.27.84.1.2.3", "dot1dTpFdbAddress=00:1b:54:01:02:03")]
    [InlineData("vacmViewTreeFamilyType.1.118.3.1.3.6", "vacmViewTreeFamilyViewName=v vacmViewTreeFamilySubtree=1.3.6")]
    [InlineData("ipAddressIfIndex.2.16.32.1.13.184.0.0.0.0.0.0.0.0.0.0.0.1", "ipAddressAddrType=ipv6 ipAddressAddr=2001:db8::1")]
    [InlineData("ipAddressIfIndex.3.8.192.0.2.1.0.0.0.5", "ipAddressAddrType=ipv4z ipAddressAddr=192.0.2.1%5")]
    [InlineData("ipAddressIfIndex.16.4.104.111.115.116", "ipAddressAddrType=dns ipAddressAddr=host")]
    [InlineData("hrProcessorLoad.768", "hrDeviceIndex=768")]
    public void An_index_is_decoded(string query, string expected)
    {
        var match = Match(query);

        Assert.Equal((expected, null, null), (string.Join(' ', match.Index!.Select(index => $"{index.Name}={index.Value}")), match.IndexRest, match.IndexNote));
    }

    [Theory]
    [InlineData("ipAddressIfIndex.1.192.0.2.1", "ipv4 192.0.2.1", null, "left out the length")]
    [InlineData("ipAddressIfIndex.1.3.1.2.3", "ipv4 3.1.2.3", null, "left out the length")]
    [InlineData("tcpConnectionState.1.192.0.2.1.22.1.192.0.2.9.4000", "ipv4 192.0.2.1 22 ipv4 192.0.2.9 4000", null, "left out the length")]
    [InlineData("vacmGroupName.3.97.100.109.105.110", "3 admin", null, "left out the length")]
    [InlineData("dot1dTpFdbPort.6.0.27.84.1.2.3", "00:1b:54:01:02:03", null, "should not have")]
    [InlineData("snmpTargetAddrTDomain.3.110.109.115", "nms", null, "should not have")]
    [InlineData("vacmGroupName.3.5.97.100.109", "3", "5.97.100.109", "no value of vacmSecurityName")]
    [InlineData("ipNetToMediaType.2", "2", null, "ends before")]
    [InlineData("ipNetToMediaType.2.192.0.2.256", "2", "192.0.2.256", "no value of")]
    [InlineData("ifDescr.7.8", "7", "8", "left over")]
    public void An_agents_mistake_is_read_as_far_as_it_can_be_and_named(string query, string values, string? rest, string note)
    {
        var match = Match(query);

        Assert.Equal((values, rest), (string.Join(' ', match.Index!.Select(index => index.Value)), match.IndexRest?.ToString()));
        Assert.Contains(note, match.IndexNote);
    }

    [Theory]
    [InlineData("ifDescr[7]", "7")]
    [InlineData("vacmGroupName[3][\"admin\"]", "3.5.97.100.109.105.110")]
    [InlineData("vacmGroupName[3][\"a\\\"]\"]", "3.3.97.34.93")]
    [InlineData("vacmGroupName.3.\"a.b\"", "3.3.97.46.98")]
    [InlineData("vacmGroupName[3]", "3")]
    [InlineData("snmpTargetAddrTDomain.'nms'", "110.109.115")]
    [InlineData("IP-MIB::ipAddressIfIndex[ipv6][::1]", "2.16.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.1")]
    [InlineData("ipAddressIfIndex.ipv4.\"192.0.2.1\"", "1.4.192.0.2.1")]
    [InlineData("dot1dTpFdbPort[STRING: 0:1b:54:1:2:3]", "0.27.84.1.2.3")]
    [InlineData("1.3.6.1.2.1.4.22.1.4[2][192.0.2.1]", "2.192.0.2.1")]
    public void Index_values_are_turned_into_arcs(string query, string suffix) => Assert.Equal(suffix, $"{Match(query).Suffix}");

    [Theory]
    [InlineData("ifDescr[seven]", "no value of ifIndex")]
    [InlineData("ifDescr[7][8]", "too many")]
    [InlineData("ifDescr[7", "closing")]
    [InlineData("sysDescr[0]", "Only a column")]
    [InlineData("ipAddressIfIndex[ipv4][::1]", "no value of ipAddressAddr")]
    public void A_wrong_index_value_is_refused_with_the_reason(string query, string reason) =>
        Assert.Contains(reason, Assert.IsType<LookupResult.Malformed>(standard.Catalog.Lookup(query)).Reason);

    [Fact]
    public void Instances_of_every_standard_table_survive_decoding_and_encoding()
    {
        var instances = Instances(new Random(5), perTable: 5, printable: false).ToList();

        Assert.True(instances.Count > 8000);
        Assert.All(instances, instance =>
        {
            var index = standard.Catalog.Resolver.DecodeIndex(instance.Column, instance.Suffix)!;
            Assert.Null(index.Note);
            Assert.Equal($"{instance.Suffix}", $"{Match(instance.Column.QualifiedName + index.ToBrackets()).Suffix}");
        });
    }

    [Fact]
    public async Task What_net_snmp_prints_for_an_instance_is_read_back_to_the_same_arcs()
    {
        string[] modules = ["IF-MIB", "IP-MIB", "TCP-MIB", "BRIDGE-MIB", "HOST-RESOURCES-MIB", "SNMP-TARGET-MIB", "SNMP-COMMUNITY-MIB", "DISMAN-PING-MIB", "OSPF-MIB", "BGP4-MIB"];
        var instances = Instances(new Random(6), perTable: 2, printable: true)
            .Where(instance => modules.Contains(instance.Column.Module) && standard.Catalog.Resolver.Find(instance.Column.Oid!.Parent)[0].Item.Indexes!.All(index => index.Syntax!.Base != BaseType.ObjectIdentifier))
            .ToList();

        var result = await Tool.RunAsync(
            "snmptranslate", ["-M", Corpus.Standard, "-m", string.Join(':', modules), "-OX", "-"], input: string.Concat(instances.Select(instance => $".{instance.Column.Oid}.{instance.Suffix}\n")));

        var printed = result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(instances.Count, printed.Length);
        Assert.True(printed.Count(line => Regex.IsMatch(line, @"\]\[")) > 40);
        Assert.All(instances.Zip(printed), pair => Assert.Equal($"{pair.First.Suffix}", $"{Match(pair.Second).Suffix}"));
    }

    /// <summary>Makes instances straight from RFC 2578's rules, with none of the code under test.</summary>
    private IEnumerable<(MibItem Column, Oid Suffix)> Instances(Random random, int perTable, bool printable) =>
        from summary in standard.Catalog.ListModules(prefix: null, after: null, limit: 1000).Modules
        let items = standard.Catalog.FindModule(summary.Name)!.Items
        from row in items
        where row.Indexes is not null
        let column = items.First(item => item.Oid?.Parent == row.Oid)
        from _ in Enumerable.Range(0, perTable)
        let arcs = RandomArcs(row.Indexes!, random, printable)
        where arcs.Count > 0 && arcs.Count + column.Oid!.Length <= Oid.MaxLength
        select (column, new Oid([.. arcs]));

    private static List<uint> RandomArcs(IReadOnlyList<IndexObject> indexes, Random random, bool printable)
    {
        List<uint> arcs = [];
        int? addressLength = null;
        foreach (var (syntax, implied) in indexes.Select(index => (index.Syntax!, index.Implied)))
        {
            bool Is(string type) => syntax.Chain?.Any(link => link.Name == type) ?? false;
            var fixedSize = syntax.Sizes is [var size] && size.Min == size.Max ? (int?)size.Min : null;
            var length = fixedSize ?? (Is("InetAddress") ? addressLength : null) ?? (syntax.Application is null ? random.Next(implied || printable ? 1 : 0, 7) : 4);
            var isText = printable || (implied && syntax.DisplayHint is "255a" or "255t") || random.Next(2) == 0;
            var values = Enumerable.Range(0, length).Select(_ => (uint)(isText ? random.Next('a', 'z') : random.Next(256)));
            if (Is("InetAddressType"))
            {
                arcs.Add((uint)random.Next(1, 3));
                addressLength = arcs[^1] == 1 ? 4 : 16;
            }
            else if (syntax.Base is BaseType.OctetString or BaseType.Bits or BaseType.ObjectIdentifier)
            {
                arcs.AddRange(syntax.Application == ApplicationType.NetworkAddress ? [1, .. values] : fixedSize is null && !implied ? [(uint)length, .. values] : values);
            }
            else
            {
                var range = syntax.Ranges?[^1] ?? new ValueRange(1, 1000);
                arcs.Add((uint)(syntax.Values?[random.Next(syntax.Values.Count)].Value is >= 0 and var label ? label : random.NextInt64((long)Math.Max(0, range.Min), (long)range.Max + 1)));
            }
        }

        return arcs;
    }
}
