using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Xml;

public class LookupXmlTests
{
    [Theory]
    [InlineData("tcpConnectionTable", "table")]
    [InlineData("ifXEntry", "row")]
    [InlineData("1.3.6.1.2.1.31.1.1.1.1.7", "column")]
    [InlineData("sysUpTime.0", "scalar")]
    [InlineData("enterprises.4294967295", "node")]
    [InlineData("IF-MIB::linkDown", "notification")]
    [InlineData("ifGeneralInformationGroup", "group")]
    [InlineData("ifCompliance3", "compliance")]
    [InlineData("DisplayString", "typedef")]
    public async Task Each_module_of_a_lookup_is_a_valid_smi_element_that_defines_the_match(string query, string element)
    {
        var server = await StandardServer.GetAsync();
        var schema = new NmrgSchema();

        var lookup = await server.LookupXmlAsync(query);

        Assert.NotEmpty(lookup.Elements("match"));
        Assert.All(lookup.Elements("match"), match =>
        {
            var smi = Assert.Single(lookup.Elements("smi"), smi => smi.Element("module")!.Text("name") == match.Text("module"));
            Assert.Empty(schema.Faults(smi));
            Assert.Equal(element, smi.Definition(match.Text("name")!).Name);
        });
    }

    [Fact]
    public async Task A_lookup_has_one_smi_element_for_each_module()
    {
        var server = await StandardServer.GetAsync();

        var modules = (await server.LookupXmlAsync("ifTable")).Elements("smi").ToList();

        Assert.Equal(["IF-MIB", "RFC1213-MIB", "RFC1158-MIB"], modules.Select(smi => smi.Element("module")!.Text("name")));
        Assert.Empty(modules.SelectMany(new NmrgSchema().Faults));
    }

    [Fact]
    public async Task A_column_comes_alone_inside_its_table_and_row_with_its_suffix_and_origin()
    {
        var server = await StarterServer.GetAsync();

        var lookup = await server.LookupXmlAsync("IF-MIB::ifOperStatus.7");

        Assert.Equal("IF-MIB::ifOperStatus.7", lookup.Text("query"));
        var match = Assert.Single(lookup.Elements("match"));
        Assert.Equal(("7", "false", "starter"), (match.Text("suffix"), match.Text("partial"), match.Text("origin")));
        var column = Assert.Single(lookup.Descendants("column"));
        Assert.Equal(["ifOperStatus", "ifEntry", "ifTable"], column.AncestorsAndSelf().Take(3).Select(element => element.Text("name")));
    }

    [Fact]
    public async Task A_table_comes_with_all_its_columns_under_its_modules_language()
    {
        var server = await StarterServer.GetAsync();

        var lookup = await server.LookupXmlAsync("ifTable");

        Assert.Equal(["SMIv2", "SMIv1"], lookup.Descendants("module").Select(module => module.Text("language")));
        Assert.All(lookup.Elements("smi"), smi => Assert.Equal(22, smi.Descendants("column").Count()));
    }

    [Fact]
    public async Task A_row_is_marked_as_creatable_even_if_the_matching_column_is_not()
    {
        var server = await StarterServer.GetAsync();

        var lookup = await server.LookupXmlAsync("ifStackHigherLayer");

        Assert.Equal("true", lookup.Definition("ifStackEntry").Text("create"));
    }

    [Fact]
    public async Task A_partial_match_says_so()
    {
        var server = await StarterServer.GetAsync();

        var match = (await server.LookupXmlAsync("1.3.6.1.4.1.9.1")).Element("match")!;

        Assert.Equal(("enterprises", "9.1", "true"), (match.Text("name"), match.Text("suffix"), match.Text("partial")));
    }
}
