using MibLookup.Model;
using Microsoft.Msagl.Core.Geometry;

namespace MibLookup.Server.Diagrams;

/// <summary>An edge as it is drawn.</summary>
internal sealed class Connector(DiagramEdge edge, Box from, Box to)
{
    public DiagramEdge Edge => edge;

    public Box From => from;

    public Box To => to;

    public string Label { get; } = edge.Kind.ToWireName() + (edge.Multiplicity is { } rows ? $" 1:{rows}" : "");

    public double LabelWidth => Label.Length * Box.CharacterWidth;

    public Point LabelCentre { get; set; }

    /// <summary>The start at the base, and then three points for each cubic Bézier segment.</summary>
    public IReadOnlyList<Point> Path { get; set; } = [];
}
