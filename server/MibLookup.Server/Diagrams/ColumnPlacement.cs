using Microsoft.Msagl.Core.Geometry;

namespace MibLookup.Server.Diagrams;

/// <summary>Lays a cluster out in linear time, as an indented outline. Boxes never overlap, but an edge may pass behind one.</summary>
internal static class ColumnPlacement
{
    private const int ColumnGap = 200;
    private const int RowGap = 20;

    public static void Place(Cluster cluster)
    {
        var outgoing = cluster.Connectors.ToLookup(connector => connector.From, connector => connector.To);
        var dependants = cluster.Connectors.Select(connector => connector.To).ToHashSet();
        var columnWidth = cluster.Boxes.Max(box => box.Width) + ColumnGap;
        HashSet<Box> placed = [];

        // Returns the first free height below the box and all that builds on it.
        double PlaceFrom(Box box, int column, double top)
        {
            box.Corner = new Point(column * columnWidth, top);
            var below = outgoing[box].Where(placed.Add).ToList().Aggregate(top, (next, dependant) => PlaceFrom(dependant, column + 1, next));
            return Math.Max(below, top + box.Height + RowGap);
        }

        var free = 0.0;
        foreach (var root in cluster.Boxes.OrderBy(dependants.Contains).Where(placed.Add))
        {
            free = PlaceFrom(root, column: 0, free);
        }

        foreach (var arriving in cluster.Connectors.GroupBy(connector => connector.To))
        {
            foreach (var (place, connector) in arriving.Index())
            {
                Route(connector, Box.LineHeight * (place + 1));
            }
        }
    }

    /// <summary>Runs along the gap before the dependant's column, so that the edges of one base share a trunk.</summary>
    private static void Route(Connector connector, double depth)
    {
        var start = connector.From.Corner + new Point(connector.From.Width, Box.LineHeight);
        var end = connector.To.Corner + new Point(0, Math.Min(depth, connector.To.Height));
        var trunk = end.X - (ColumnGap * 0.75);
        Point[] corners = [start, new(trunk, start.Y), new(trunk, end.Y), end];
        connector.Path = [start, .. corners.Zip(corners[1..]).SelectMany(leg => new[] { leg.First, leg.Second, leg.Second })];
        connector.LabelCentre = new Point((trunk + end.X) / 2, end.Y - (Box.LineHeight / 2.0));
    }
}
