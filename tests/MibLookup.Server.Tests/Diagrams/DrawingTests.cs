using System.Xml.Linq;
using MibLookup.Server.Diagrams;
using MibLookup.Server.Pages;
using MibLookup.Server.Tests.Support;
using Microsoft.AspNetCore.Http;

namespace MibLookup.Server.Tests.Diagrams;

public sealed class DrawingTests
{
    private static readonly Links Links = new(new DefaultHttpContext().Request);

    [Fact]
    public async Task Every_standard_module_is_drawn_whole_with_no_boxes_overlapping()
    {
        var catalog = (await StandardServer.GetAsync()).Store.Catalog;
        var modules = catalog.ListModules(prefix: null, after: null, limit: 1000).Modules;

        Assert.True(modules.Count > 300);
        Assert.All(modules, module =>
        {
            var diagram = new DiagramBuilder(catalog.FindModule(module.Name, module.Digest)!, withDeprecated: true, name => catalog.FindModule(name)).Build();
            AssertTidy(new Drawing(diagram, CancellationToken.None));
        });
    }

    [Fact]
    public void A_drawing_is_whole_and_tidy_also_when_the_time_is_up()
    {
        var acme = new AcmeModule().Table("acmeCard", "INDEX { acmeCardIndex }", "acmeCardIndex").Table("acmeFan", "INDEX { acmeCardIndex }", "acmeFanSpeed")
            .Table("acmeFanBlade", "INDEX { acmeCardIndex, acmeFanBladeId }", "acmeFanBladeId", "acmeFanBladeIfIndex:InterfaceIndex").Scalars("acmePower", "acmeVolts");

        var drawing = new Drawing(acme.Diagram(), new CancellationToken(canceled: true));

        Assert.Equal(3, drawing.Connectors.Count);
        AssertTidy(drawing);
    }

    [Fact]
    public void Hundreds_of_long_tables_make_a_drawing_of_ordinary_size()
    {
        var acme = new AcmeModule();
        foreach (var table in Enumerable.Range(1, 400))
        {
            acme.Table($"acmeT{table}", "INDEX { ifIndex }", [.. Enumerable.Range(1, 20).Select(column => $"acmeT{table}C{column}")]);
        }

        var drawing = new Drawing(acme.Diagram(), CancellationToken.None);

        AssertTidy(drawing);
        Assert.InRange(new SvgWriter(drawing, Links).Write().Length, 1, 600_000);
    }

    [Fact]
    public void Markup_in_a_name_stays_text_in_SVG_and_Mermaid()
    {
        const string Name = "a\"]}<script>\nclick;%%\u0001";
        var diagram = new Diagram(Name, [new DiagramClass(Name, Name, Name) { Attributes = [new ClassMember(Name, Name, "Integer32", Accessible: true)] }], []);

        var svg = XElement.Parse(new SvgWriter(new Drawing(diagram, CancellationToken.None), Links).Write());
        var mermaid = MermaidWriter.Write(diagram).Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal(2, svg.Descendants().Count(element => element.Name.LocalName == "a" && element.Value.Contains("<script>", StringComparison.Ordinal)));
        Assert.Contains("class ascriptclick_0[\"a#34;#93;#125;#60;script#62;#10;click#59;#37;#37;#1;\"] {", mermaid);
        Assert.Contains("ascriptclick_0 : +Integer32 a#34;#93;#125;#60;script#62;#10;click#59;#37;#37;#1;", mermaid);
    }

    private static void AssertTidy(Drawing drawing)
    {
        Assert.True(drawing.IsWhole);
        foreach (var (place, box) in drawing.Boxes.Index())
        {
            Assert.InRange(box.Corner.X, 0, drawing.Width - box.Width);
            Assert.InRange(box.Corner.Y, 0, drawing.Height - box.Height);
            Assert.Empty(drawing.Boxes.Take(place).Where(other => Overlap(box, other)).Select(other => $"{box.Class.Name} overlaps {other.Class.Name}"));
        }
    }

    private static bool Overlap(Box one, Box other) =>
        one.Corner.X < other.Corner.X + other.Width && other.Corner.X < one.Corner.X + one.Width
        && one.Corner.Y < other.Corner.Y + other.Height && other.Corner.Y < one.Corner.Y + one.Height;
}
