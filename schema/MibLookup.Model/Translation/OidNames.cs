using System.Buffers;

namespace MibLookup.Model;

/// <summary>Finds and writes the name under which a device's OID is shown.</summary>
internal sealed class OidNames(ObjectResolver resolver)
{
    public static string Dotted(MibItem item, Oid oid) =>
        oid.Length == item.Oid!.Length ? item.QualifiedName : $"{item.Module}::{item.Name}.{oid.Skip(item.Oid.Length)}";

    public MibItem? ItemAt(Oid oid) => resolver.Find(oid) is [var best, ..] ? ObjectBehind(best.Item) : null;

    /// <summary>The DISMAN modules name sysUpTime.0 as a node, but it is the scalar that has a syntax, and that the device implements.</summary>
    public MibItem ObjectBehind(MibItem item) =>
        item is { Kind: ItemKind.Node, Oid.Arcs: [_, .., 0] } && resolver.Find(item.Oid.Parent) is [{ Item: { Kind: ItemKind.Scalar } scalar }, ..] ? scalar : item;

    /// <summary>The index is in brackets if they tell more than its arcs do, and can be read back to them.</summary>
    /// <param name="mayQuote">False inside someone else's quotes, such as those of JSON or CSV.</param>
    public string Readable(MibItem item, Oid oid, bool mayQuote)
    {
        var suffix = oid.Skip(item.Oid!.Length);
        if (resolver.DecodeIndex(item, suffix) is not { Note: null } index)
        {
            return Dotted(item, oid);
        }

        var arcs = suffix.ToString();
        var brackets = index.Values is [var only] && only.Value == arcs ? null : index.ToBrackets();
        var tellsMore = brackets is not null && brackets.AsSpan().ContainsAnyExcept(PlainKeys) && brackets.All(ValueText.IsVisible) && (mayQuote || !brackets.Contains('"'));
        return tellsMore ? item.QualifiedName + brackets : $"{item.Module}::{item.Name}.{arcs}";
    }

    private static SearchValues<char> PlainKeys { get; } = SearchValues.Create("0123456789.[]");
}
