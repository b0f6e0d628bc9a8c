using Microsoft.Msagl.Core.Geometry;

namespace MibLookup.Server.Diagrams;

/// <summary>Boxes that edges hold together. Each cluster is laid out by itself, which is far quicker than all at once.</summary>
internal sealed record Cluster(List<Box> Boxes, List<Connector> Connectors)
{
    public Rectangle Bounds => new(
    [
        .. Boxes.SelectMany(box => new[] { box.Corner, box.Corner + new Point(box.Width, box.Height) }),
        .. Connectors.SelectMany(connector => connector.Path),
        .. Connectors.SelectMany(connector => new[] { -0.5, 0.5 }.Select(half => connector.LabelCentre + (half * new Point(connector.LabelWidth, Box.LineHeight)))),
    ]);

    public static List<Cluster> Split(IReadOnlyList<Box> boxes, IReadOnlyList<Connector> connectors)
    {
        var outgoing = connectors.ToLookup(connector => connector.From);
        var incoming = connectors.ToLookup(connector => connector.To);
        HashSet<Box> seen = [];
        List<Cluster> clusters = [];
        foreach (var first in boxes.Where(seen.Add))
        {
            List<Box> members = [first];
            for (var next = 0; next < members.Count; next++)
            {
                var neighbours = outgoing[members[next]].Select(connector => connector.To).Concat(incoming[members[next]].Select(connector => connector.From));
                members.AddRange(neighbours.Where(seen.Add));
            }

            clusters.Add(new Cluster(members, [.. members.SelectMany(box => outgoing[box])]));
        }

        return clusters;
    }

    public void MoveTo(Point corner)
    {
        var shift = corner - Bounds.LeftBottom;
        Boxes.ForEach(box => box.Corner += shift);
        foreach (var connector in Connectors)
        {
            connector.LabelCentre += shift;
            connector.Path = [.. connector.Path.Select(point => point + shift)];
        }
    }
}
