using Microsoft.Msagl.Core.Geometry;

namespace MibLookup.Server.Diagrams;

/// <summary>A class as it is drawn: what it lists, how large that makes it, and where it is. Y grows downwards.</summary>
internal sealed class Box
{
    public const int FontSize = 12;
    public const int LineHeight = 17;
    public const int Padding = 8;
    public const int HeadingHeight = (2 * LineHeight) + Padding;

    // The widest of the usual monospaced fonts takes 0.602 em.
    public const double CharacterWidth = FontSize * 0.61;

    public const string Stereotype = "«smi mib class»";
    public const string IndexMark = " {index}";

    private const int LongestName = 64;

    public Box(DiagramClass shown, int mostAttributes)
    {
        Class = shown;
        Attributes = Compartment.Of(shown.Attributes, mostAttributes);
        Operations = Compartment.Of(shown.Operations, mostAttributes / 3);
        var longest = Attributes.Members.Select(member => 1 + Shorten(member.Name).Length + Details(member).Length)
            .Concat(Operations.Members.Select(member => Shorten(member.Name).Length + "-()".Length))
            .Append(Shorten(shown.Name).Length).Append(Caption.Length).Max();
        Width = Math.Ceiling(Math.Max(longest, Stereotype.Length + 4) * CharacterWidth) + (2 * Padding);
    }

    public DiagramClass Class { get; }

    public Compartment Attributes { get; }

    public Compartment Operations { get; }

    /// <summary>The line above the name.</summary>
    public string Caption => Class.Foreign ? Shorten(Class.Module) : Stereotype;

    public double Width { get; }

    public double Height => HeadingHeight + Attributes.Height + Operations.Height;

    /// <summary>The top left corner.</summary>
    public Point Corner { get; set; }

    public static string Shorten(string name) => name.Length <= LongestName ? name : $"{name[..(LongestName - 1)]}…";

    /// <summary>What follows an attribute's name.</summary>
    public static string Details(ClassMember attribute) => (attribute.Type is null ? "" : $": {Shorten(attribute.Type)}") + (attribute.Index ? IndexMark : "");
}

/// <param name="LeftOut">How many members a last line stands for.</param>
internal sealed record Compartment(IReadOnlyList<ClassMember> Members, int LeftOut)
{
    public int Height => Members.Count + Math.Sign(LeftOut) is > 0 and var lines ? (lines * Box.LineHeight) + Box.Padding : 0;

    public static Compartment Of(IReadOnlyList<ClassMember> members, int most)
    {
        if (members.Count <= most + 1)
        {
            return new Compartment(members, LeftOut: 0);
        }

        // A long table's columns would otherwise crowd out its scalars, which come last.
        var scalars = members.Where(member => member.Scalar).ToList();
        var others = members.Where(member => !member.Scalar).Take(most - Math.Min(scalars.Count, most / 3));
        return new Compartment([.. others.Concat(scalars).Take(most)], members.Count - most);
    }
}
