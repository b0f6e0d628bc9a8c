using System.Xml.Linq;
using MibLookup.Model;
using MibLookup.Server.Pages;
using MibLookup.Server.Xml;
using Microsoft.Msagl.Core.Geometry;

namespace MibLookup.Server.Diagrams;

/// <summary>Writes a drawing as SVG. Its attributes give the light colours, so that a saved file needs no style sheet; diagram.css adds the rest.</summary>
internal sealed class SvgWriter(Drawing drawing, Links links)
{
    private const string Ink = "#1b2430";
    private const string Quiet = "#586474";
    private const string Paper = "#fff";
    private const int Baseline = 13;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public string Write()
    {
        var module = drawing.Diagram.Module;
        var note = drawing.Boxes.Count == 0 ? "There are no tables or scalars to draw."
            : drawing.IsWhole ? null
            : "This is only the start of the diagram. The JSON and Mermaid forms have all of it.";
        var (width, height) = (note is null ? drawing.Width : Math.Max(drawing.Width, (note.Length + 2) * Box.CharacterWidth), drawing.Height);
        var root = Element(
            "svg",
            [("class", "uml"), ("width", width), ("height", height), ("viewBox", $"0 0 {width:0.#} {height}"), ("role", "group"),
                ("aria-label", $"Conceptual diagram of {module}"), ("font-family", "Menlo, Consolas, 'DejaVu Sans Mono', monospace"), ("font-size", Box.FontSize), ("fill", Ink)],
            Element(
                "marker",
                [("id", "uml-arrow"), ("viewBox", "0 0 12 12"), ("refX", 11), ("refY", 6), ("markerWidth", 12), ("markerHeight", 12), ("orient", "auto-start-reverse")],
                Element("path", [("d", "M1 1L11 6L1 11"), ("fill", "none"), ("stroke", Quiet)])),
            Element("rect", [("class", "uml-paper"), ("width", "100%"), ("height", "100%"), ("fill", Paper)]),
            note is null ? null : Element("text", [("x", Box.Padding), ("y", Box.LineHeight)], note),
            drawing.Connectors.Select(Edge),
            drawing.Boxes.Select(Class));
        XmlCharacters.ReplaceIllegal(root);
        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Element(string name, (string Name, object? Value)[] attributes, params object?[] content) => new(
        Svg + name,
        attributes.Where(pair => pair.Value is not null).Select(pair => new XAttribute(pair.Name, pair.Value is double number ? Math.Round(number, 1) : pair.Value!)),
        content);

    private static XElement Link(string address, string text) => Element("a", [("href", address)], Box.Shorten(text));

    private static string Pair(Point point) => $"{point.X:0} {point.Y:0}";

    private static XElement Edge(Connector connector)
    {
        var edge = connector.Edge;
        return Element(
            "g",
            [("class", $"uml-edge uml-{edge.Kind.ToWireName()}")],
            Element("title", [], $"{edge.From} and {edge.To}: {edge.Reason}"),
            Element("path",
            [
                ("d", $"M{Pair(connector.Path[0])}C{string.Join(' ', connector.Path.Skip(1).Select(Pair))}"), ("fill", "none"), ("stroke", Quiet),
                ("stroke-dasharray", edge.Kind == EdgeKind.Dependency ? "6 4" : null), ("marker-start", edge.Multiplicity is null ? "url(#uml-arrow)" : null),
            ]),
            Element("text", [("x", connector.LabelCentre.X), ("y", connector.LabelCentre.Y + 4), ("text-anchor", "middle"), ("font-size", Box.FontSize - 1)], connector.Label));
    }

    private XElement Class(Box box)
    {
        var shown = box.Class;
        var address = shown.Foreign ? links.Module(shown.Module)
            : shown.Table is null && Oid.TryParse(shown.Name, out var unnamed) ? links.Children(unnamed)
            : links.Item(shown.Module, shown.Table ?? shown.Name);

        // A table's page lists its columns, but not the scalars that joined it here.
        var listsAll = shown.Table is null || !shown.Attributes.Except(box.Attributes.Members).Any(member => member.Scalar);
        return Element(
            "g",
            [("class", shown.Foreign ? "uml-class uml-foreign" : "uml-class"), ("transform", $"translate({Pair(box.Corner)})"), ("fill", shown.Foreign ? Quiet : null)],
            Element("rect",
            [
                ("width", box.Width), ("height", box.Height), ("rx", 3), ("fill", shown.Foreign ? Paper : "#f5f7fa"), ("stroke", Quiet),
                ("stroke-dasharray", shown.Foreign ? "3 3" : null),
            ]),
            Element(
                "text",
                [("x", box.Width / 2), ("y", (Box.Padding / 2) + Baseline), ("text-anchor", "middle")],
                box.Caption,
                Element("tspan", [("x", box.Width / 2), ("dy", Box.LineHeight), ("font-weight", "bold")], Link(address, shown.Name))),
            Lines(box, box.Attributes, Box.HeadingHeight, listsAll ? address : links.Module(shown.Module), Box.Details),
            Lines(box, box.Operations, Box.HeadingHeight + box.Attributes.Height, links.Module(shown.Module), _ => "()"));
    }

    private IEnumerable<XElement> Lines(Box box, Compartment compartment, int top, string addressOfRest, Func<ClassMember, string> details)
    {
        if (compartment.Height == 0)
        {
            yield break;
        }

        yield return Element("path", [("d", $"M0 {top}h{box.Width}"), ("stroke", Quiet)]);
        var y = top + (Box.Padding / 2) + Baseline;
        foreach (var member in compartment.Members)
        {
            // An SMIv1 index may be a bare type, which has no page.
            object name = member.Name == member.Type ? member.Name : Link(links.Item(member.Module, member.Name), member.Name);
            yield return Element(
                "text",
                [("x", Box.Padding), ("y", y), ("text-decoration", member.Scalar ? "underline" : null), ("font-style", member.Deprecated ? "italic" : null)],
                $"{member.Visibility}", name, details(member));
            y += Box.LineHeight;
        }

        if (compartment.LeftOut > 0)
        {
            yield return Element("text", [("x", Box.Padding), ("y", y)], "… ", Link(addressOfRest, $"{compartment.LeftOut} more"));
        }
    }
}
