using Microsoft.Msagl.Core.Geometry;

namespace MibLookup.Server.Diagrams;

/// <summary>A diagram that has been laid out. It is public because Razor makes the page that takes it public.</summary>
public sealed class Drawing
{
    // These keep the drawing of a module with hundreds of tables to the size of an ordinary page.
    private const int MostBoxes = 1000;
    private const int MostConnectors = 1500;
    private const int MostLines = 1500;
    private const int MostLinesInBox = 30;

    private const int Gap = 24;
    private const int UsualWidth = 1100;

    /// <param name="timeUp">Clusters that are left then get a plainer layout.</param>
    internal Drawing(Diagram diagram, CancellationToken timeUp)
    {
        Diagram = diagram;
        var classes = diagram.Classes.Take(MostBoxes).ToList();
        var lines = Enumerable.Range(1, MostLinesInBox).LastOrDefault(most => classes.Sum(shown => Math.Min(most, shown.Attributes.Count)) <= MostLines, 1);
        Boxes = classes.ConvertAll(shown => new Box(shown, lines));
        Connectors = [.. diagram.Edges.Where(edge => Math.Max(edge.Ends.From, edge.Ends.To) < Boxes.Count).Take(MostConnectors)
            .Select(edge => new Connector(edge, Boxes[edge.Ends.From], Boxes[edge.Ends.To]))];

        var clusters = Cluster.Split(Boxes, Connectors);
        foreach (var cluster in clusters.Where(cluster => cluster.Connectors.Count > 0).OrderBy(cluster => cluster.Connectors.Count))
        {
            if (!LayeredPlacement.TryPlace(cluster, timeUp))
            {
                ColumnPlacement.Place(cluster);
            }
        }

        (Width, Height) = Pack([.. clusters.OrderBy(cluster => cluster.Connectors.Count == 0)]);
    }

    internal Diagram Diagram { get; }

    internal IReadOnlyList<Box> Boxes { get; }

    internal IReadOnlyList<Connector> Connectors { get; }

    internal double Width { get; }

    internal double Height { get; }

    /// <summary>Whether every class and edge is drawn.</summary>
    internal bool IsWhole => Boxes.Count == Diagram.Classes.Count && Connectors.Count == Diagram.Edges.Count;

    /// <summary>Drops each cluster into the highest place where it fits. What is wider than a page sticks out alone.</summary>
    private static (double Width, double Height) Pack(List<Cluster> clusters)
    {
        var sizes = clusters.ConvertAll(cluster => cluster.Bounds);
        var width = sizes.Select(size => size.Width + (2 * Gap)).Append(UsualWidth).Max();

        // How far down each strip of the width is taken.
        var skyline = new double[(int)Math.Ceiling(width / Gap)];
        var right = 0.0;
        foreach (var (cluster, size) in clusters.Zip(sizes))
        {
            var strips = (int)Math.Ceiling(size.Width / Gap) + 1;
            var first = Enumerable.Range(0, Math.Max(1, (UsualWidth / Gap) - strips + 1)).MinBy(strip => skyline.Skip(strip).Take(strips).Max());
            var corner = new Point((first + 1) * Gap, skyline.Skip(first).Take(strips).Max() + Gap);
            cluster.MoveTo(corner);
            Array.Fill(skyline, corner.Y + size.Height, first, strips);
            right = Math.Max(right, corner.X + size.Width);
        }

        return (Math.Ceiling(right) + Gap, Math.Ceiling(skyline.Max()) + Gap);
    }
}
