using MibLookup.Model;

namespace MibLookup.Store.Tests;

public sealed class LookupTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("ifDescr", "IF-MIB::ifDescr", null)]
    [InlineData("IFDESCR.7", "IF-MIB::ifDescr", "7")]
    [InlineData("RFC1213-MIB::ifDescr.7", "RFC1213-MIB::ifDescr", "7")]
    [InlineData("if-mib::ifDescr", "IF-MIB::ifDescr", null)]
    [InlineData("1.3.6.1.2.1.2.2.1.2.7", "IF-MIB::ifDescr", "7")]
    [InlineData("  .1.3.6.1.2.1.2.2.1.2.4294967295\n", "IF-MIB::ifDescr", "4294967295")]
    [InlineData("iso.3.6.1.2.1.1.1.0", "SNMPv2-MIB::sysDescr", "0")]
    [InlineData("SNMPv2-SMI::mib-2.1.1.0", "SNMPv2-MIB::sysDescr", "0")]
    [InlineData("SNMPv2-SMI::enterprises.9.1", "SNMPv2-SMI::enterprises", "9.1")]
    [InlineData(".iso.org.dod.internet.mgmt.mib-2.system", "SNMPv2-MIB::system", null)]
    [InlineData("interfaces.ifTable.ifEntry.ifMtu.3", "IF-MIB::ifMtu", "3")]
    [InlineData("urn:oid:1.3.6.1", "SNMPv2-SMI::internet", null)]
    [InlineData("{ iso(1) org(3) 6 1 }", "SNMPv2-SMI::internet", null)]
    [InlineData("DisplayString", "SNMPv2-TC::DisplayString", null)]
    public void Every_spelling_finds_its_item(string query, string first, string? suffix)
    {
        var match = store.Matches(query)[0];

        Assert.Equal((first, suffix, Origin.Starter), (match.QualifiedName, match.Suffix?.ToString(), match.Origin));
    }

    [Theory]
    [InlineData("")]
    [InlineData("1.3..6")]
    [InlineData("1.3.6.x")]
    [InlineData("1.3.6.-1")]
    [InlineData("ifDescr.4294967296")]
    [InlineData("IF-MIB::")]
    [InlineData("DisplayString.1")]
    [InlineData("'; DROP TABLE Items; --")]
    public void A_malformed_query_is_told_apart_from_an_unknown_one(string query) => Assert.IsType<LookupResult.Malformed>(store.Catalog.Lookup(query));

    [Theory]
    [InlineData("ifDescription", "ifDescr")]
    [InlineData("fiDescr", "ifDescr")]
    [InlineData("ifOperStat", "ifOperStatus")]
    [InlineData("hrProcesorLod", "hrProcessorLoad")]
    [InlineData("TCP-MIB::ifMtu", "IF-MIB::ifMtu")]
    public void An_unknown_name_gets_the_near_ones(string query, string near) =>
        Assert.Contains(near, Assert.IsType<LookupResult.NotFound>(store.Catalog.Lookup(query)).Suggestions);

    [Fact]
    public void A_rest_is_partial_only_where_it_cannot_be_an_instance() =>
        Assert.Equal([false, true, true, false], new[] { "ifDescr.7", "ifEntry.99.7", "enterprises.9", "enterprises" }.Select(query => store.Matches(query)[0].Partial));

    [Fact]
    public void The_exact_case_wins_over_another()
    {
        store.Import(SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("ifdescr", "acmeMIB 1")));

        Assert.Equal(["ACME-MIB"], store.Matches("ifdescr").Select(match => match.Module));
        Assert.Equal(["IF-MIB", "RFC1213-MIB"], store.Matches("ifDescr").Select(match => match.Module));
        Assert.Equal(3, store.Matches("IfDescr").Count);
    }

    [Fact]
    public void A_module_that_only_restates_a_standard_node_comes_after_the_standard()
    {
        store.Import(SampleMib.Module("ACME-MIB", "acme", 99, "system OBJECT IDENTIFIER ::= { iso 3 6 1 2 1 1 }"));

        Assert.Equal(["SNMPv2-MIB", "RFC1213-MIB", "ACME-MIB"], store.Matches("1.3.6.1.2.1.1.999").Select(match => match.Module));
    }

    [Fact]
    public void A_module_narrows_an_oid_to_its_own_longest_prefix() =>
        Assert.Equal("RFC1213-MIB::mib-2", store.Matches("1.3.6.1.2.1.31.1.1.1.1", module: "RFC1213-MIB").Single().QualifiedName);

    [Fact]
    public void Children_come_in_pages_and_include_unnamed_nodes()
    {
        store.Import(SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("a", "acmeMIB 0") + SampleMib.Object("b", "acmeMIB 200 1") + SampleMib.Object("c", "acmeMIB 4294967295")));
        var root = Oid.Parse("1.3.6.1.4.1.99");

        var first = store.Catalog.Children(root, after: null, limit: 2);
        var second = store.Catalog.Children(root, first.Next, limit: 2);

        Assert.Equal([("a", false), (null, true)], first.Children.Select(child => (child.Name, child.HasChildren)));
        Assert.Equal(("c", null), (second.Children.Single().Name, second.Next));
    }

    [Fact]
    public void The_pages_of_the_module_list_hold_every_module_once()
    {
        List<string> names = [];
        for (string? after = ""; after is not null;)
        {
            var page = store.Catalog.ListModules("rfc", after, limit: 2);
            names.AddRange(page.Modules.Select(module => module.Name));
            after = page.Next;
        }

        Assert.Equal(["RFC-1212", "RFC-1215", "RFC1065-SMI", "RFC1155-SMI", "RFC1213-MIB"], names);
    }

    [Fact]
    public void Imports_can_be_followed_to_their_closure()
    {
        store.Import(SampleMib.Module("ACME-MIB", "acme", 99, imports: "ifIndex FROM IF-MIB lost FROM LOST-MIB"));

        Assert.Equal(["IF-MIB", "LOST-MIB", "SNMPv2-SMI", "SNMPv2-TC"], store.Catalog.FindImports("ACME-MIB", transitive: false)!.Imports.Select(import => import.Module));
        var closure = store.Catalog.FindImports("ACME-MIB", transitive: true)!.Imports;
        Assert.Contains(closure, import => import.Module == "IANAifType-MIB");
        Assert.Equal("LOST-MIB", closure.Single(import => !import.Available).Module);
    }
}
