using System.Xml.Linq;
using MibLookup.Model;
using MibLookup.Server.Tests.Support;
using MibLookup.Server.Xml;

namespace MibLookup.Server.Tests.Xml;

/// <summary>The items are built directly, because the XML must be valid whatever the compiler lets through.</summary>
public class OddModuleXmlTests
{
    [Fact]
    public async Task Characters_that_xml_cannot_hold_are_replaced_and_markup_stays_text()
    {
        var smi = await RenderAsync(Item("a", ItemKind.Scalar, "1.1") with { Description = "<b>&]]>\f\0\uD800 é😀" });

        Assert.Equal("<b>&]]> \uFFFD\uFFFD é😀", smi.Definition("a").Element("description")!.Value);
    }

    [Fact]
    public async Task The_pieces_of_an_incomplete_table_are_kept_as_nodes_and_scalars()
    {
        MibItem[] items =
        [
            Item("noRow", ItemKind.Table, "1.1"),
            Item("noColumns", ItemKind.Table, "1.2"),
            Item("emptyRow", ItemKind.Row, "1.2.1"),
            Item("noTable", ItemKind.Row, "1.3.1"),
            Item("stray", ItemKind.Column, "1.3.1.1"),
        ];

        var smi = await RenderAsync(items);

        Assert.Equal(["node", "node", "node", "node", "scalar"], items.Select(item => smi.Definition(item.Name).Name.LocalName));
    }

    [Fact]
    public async Task A_row_without_an_index_keeps_its_columns_and_a_second_row_is_not_lost()
    {
        var smi = await RenderAsync(
            Item("table", ItemKind.Table, "1.1"),
            Item("row", ItemKind.Row, "1.1.1"),
            Item("column", ItemKind.Column, "1.1.1.1"),
            Item("secondRow", ItemKind.Row, "1.1.2"));

        Assert.Equal("row", smi.Definition("column").Parent!.Text("name"));
        Assert.Equal("", Assert.Single(smi.Descendants("index")).Text("name"));
        Assert.Equal("node", smi.Definition("secondRow").Name);
    }

    [Fact]
    public async Task An_item_of_any_kind_with_no_clauses_or_unknown_words_is_valid()
    {
        var kinds = Enum.GetValues<ItemKind>().Where(kind => kind != ItemKind.Type).ToList();

        var smi = await RenderAsync([.. kinds.Select(kind => Item($"{kind}", kind, $"1.{(int)kind}") with { Status = "new", Access = "all" })]);

        Assert.All(kinds, kind => Assert.Null(smi.Definition($"{kind}").Attribute("status")));
    }

    [Fact]
    public async Task A_type_whose_module_is_missing_keeps_its_name_and_range()
    {
        var syntax = new MibSyntax { Type = "Level", Refined = true, Ranges = [new(0, ulong.MaxValue)] };

        var smi = await RenderAsync(Item("a", ItemKind.Scalar, "1.1") with { Syntax = syntax });

        Assert.Equal(
            """<typedef basetype=""><parent module="" name="Level" /><range min="0" max="18446744073709551615" /></typedef>""",
            smi.Descendants("typedef").Single().ToString(SaveOptions.DisableFormatting));
    }

    [Theory]
    [InlineData(BaseType.Bits, "{ a, b }", "(a, b)")]
    [InlineData(BaseType.Bits, "{ }", "()")]
    [InlineData(BaseType.OctetString, "'C0FF'H", "0xc0ff")]
    [InlineData(BaseType.OctetString, "''H", "\"\"")]
    [InlineData(BaseType.OctetString, "\"text\"", "\"text\"")]
    [InlineData(BaseType.Enumeration, "up", "up")]
    public async Task Defaults_are_in_the_formats_notation(BaseType type, string defval, string expected)
    {
        var smi = await RenderAsync(Item("a", ItemKind.Scalar, "1.1") with { Syntax = new() { Type = "T", Base = type }, DefaultValue = defval });

        Assert.Equal(expected, smi.Descendants("default").Single().Value);
    }

    private static MibItem Item(string name, ItemKind kind, string oid) => new() { Module = "ODD-MIB", Name = name, Kind = kind, Oid = Oid.Parse(oid) };

    /// <summary>Writes a module of these items, reads it back, and checks it against the schema.</summary>
    private static async Task<XElement> RenderAsync(params MibItem[] items)
    {
        var module = new MibModule { Name = "ODD-MIB", Digest = "", Language = "SMIv2", Revisions = [new(null, null)], Imports = [], Items = items };
        var smi = XElement.Parse(XmlAnswers.Render(module, (await StarterServer.GetAsync()).Store.Catalog)!.ToString());
        Assert.Empty(new NmrgSchema().Faults(smi));
        return smi;
    }
}
