using System.Xml.Linq;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Xml;

public class StandardModuleXmlTests
{
    [Fact]
    public async Task Every_standard_module_validates_and_keeps_every_name_and_oid()
    {
        var server = await StandardServer.GetAsync();
        var schema = new NmrgSchema();
        var written = new HashSet<string>();
        foreach (var module in Directory.GetFiles(Corpus.Standard).Select(Path.GetFileName))
        {
            var smi = await server.ModuleXmlAsync(module!);

            Assert.Empty(schema.Faults(smi));
            written.UnionWith(smi.Descendants().Select(item => $"{module}\t{item.Text("name")}\t{item.Text("oid")}"));
        }

        var expected = Corpus.ExpectedRows("standard.tsv").Select(row => row.Split('\t'));
        Assert.Empty(expected.Select(row => $"{row[0]}\t{row[1]}\t{row[3]}").Except(written));
    }

    [Fact]
    public void The_schema_refuses_a_table_without_a_row()
    {
        var smi = XElement.Parse("""<smi><module name="A" language="SMIv2"/><nodes><table name="t" oid="1"><description/></table></nodes></smi>""");

        Assert.NotEmpty(new NmrgSchema().Faults(smi));
    }

    [Theory]
    [InlineData("IF-MIB")]
    [InlineData("SNMPv2-MIB")]
    [InlineData("SNMPv2-TC")]
    [InlineData("TOKEN-RING-RMON-MIB")]
    [InlineData("TCP-MIB")]
    [InlineData("Q-BRIDGE-MIB")]
    [InlineData("IP-MIB")]
    [InlineData("ENTITY-MIB")]
    [InlineData("HOST-RESOURCES-MIB")]
    [InlineData("SNMP-TARGET-MIB")]
    [InlineData("DISMAN-EVENT-MIB")]
    public async Task Syntax_access_status_ranges_and_indexes_agree_with_smidump(string module)
    {
        var server = await StandardServer.GetAsync();
        var smidump = await Tool.RunAsync(
            "smidump", ["-k", "-c", "/dev/null", "-f", "xml", Path.Combine(Corpus.Standard, module)], new() { ["SMIPATH"] = Corpus.Standard });
        using var reader = NmrgSchema.OfflineReader(smidump.Output);
        var expected = Facts(XElement.Load(reader));

        var actual = Facts(await server.ModuleXmlAsync(module));

        Assert.NotEmpty(expected);
        Assert.Equal(expected, actual);
    }

    /// <summary>One line for each definition, with all that it says but its prose and its default.</summary>
    private static List<string> Facts(XElement smi) =>
    [
        .. smi.Descendants()
            .Where(element => element.Name.LocalName is "scalar" or "table" or "row" or "column" or "notification" or "group" or "compliance"
                || element.Parent!.Name == "typedefs")
            .Select(Spell)
            .Order(StringComparer.Ordinal),
    ];

    private static string Spell(XElement element)
    {
        var attributes = element.Attributes().Select(attribute => attribute.ToString()).Order(StringComparer.Ordinal);
        var children = element.Elements()
            .Where(child => child.Name.LocalName is not ("description" or "reference" or "default" or "row" or "column"))

            // smidump gives a refinement the type of the refined object as its parent, and sorts named numbers.
            .Where(child => child.Name != "parent" || !child.Ancestors("refinement").Any())
            .OrderBy(child => (long?)child.Attribute("number"));
        return $"{element.Name}({string.Join(' ', attributes.Concat(children.Select(Spell)))}{(element.HasElements ? "" : element.Value.Trim())})";
    }
}
