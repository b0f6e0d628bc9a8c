using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace MibLookup.Server.Diagrams;

/// <summary>Lays a cluster out with Msagl, in layers from left to right: a base with many tables then grows the way that a page scrolls.</summary>
internal static class LayeredPlacement
{
    // Msagl does not look at its cancel token in every phase, so a larger cluster is not even begun.
    private const int MostEdges = 150;

    /// <returns>False if the cluster is too large, or the time is up.</returns>
    public static bool TryPlace(Cluster cluster, CancellationToken timeUp)
    {
        if (cluster.Connectors.Count > MostEdges || timeUp.IsCancellationRequested)
        {
            return false;
        }

        var graph = new GeometryGraph();
        var nodes = cluster.Boxes.ToDictionary(box => box, box => new Node(CurveFactory.CreateRectangle(box.Width, box.Height, new Point())));
        cluster.Boxes.ForEach(box => graph.Nodes.Add(nodes[box]));
        var edges = cluster.Connectors.ConvertAll(connector =>
        {
            var edge = new Edge(nodes[connector.From], nodes[connector.To]);
            edge.Label = new Label(connector.LabelWidth, Box.LineHeight, edge);
            return edge;
        });
        edges.ForEach(graph.Edges.Add);
        if (!TryRun(graph, timeUp))
        {
            return false;
        }

        cluster.Boxes.ForEach(box => box.Corner = Downwards(nodes[box].BoundingBox.LeftTop));
        foreach (var (connector, edge) in cluster.Connectors.Zip(edges))
        {
            connector.Path = [.. Segments(edge.Curve).Prepend(edge.Curve.Start).Select(Downwards)];
            connector.LabelCentre = Downwards(edge.Label.Center);
        }

        return true;
    }

    private static bool TryRun(GeometryGraph graph, CancellationToken timeUp)
    {
        var settings = new SugiyamaLayoutSettings { Transformation = PlaneTransformation.Rotation(Math.PI / 2), NodeSeparation = 20, LayerSeparation = 36 };
        var cancel = new CancelToken();
        using var registration = timeUp.Register(() => cancel.Canceled = true);
        try
        {
            new LayeredLayout(graph, settings).Run(cancel);
            return graph.Edges.All(edge => edge.Curve is not null);
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    // Msagl's Y grows upwards.
    private static Point Downwards(Point point) => new(point.X, -point.Y);

    private static IEnumerable<Point> Segments(ICurve curve) => curve switch
    {
        Curve joined => joined.Segments.SelectMany(Segments),
        CubicBezierSegment bezier => [bezier.B(1), bezier.B(2), bezier.B(3)],
        _ => [((2 * curve.Start) + curve.End) / 3, (curve.Start + (2 * curve.End)) / 3, curve.End],
    };
}
