namespace MibLookup.Model;

/// <summary>The value of one index object, as bare display text: <c>7</c>, <c>ipv6</c>, <c>2001:db8::1</c>, <c>admin</c>.</summary>
public sealed record IndexValue(string Name, string Value);

/// <summary>What an instance suffix says.</summary>
public sealed class DecodedIndex
{
    private readonly IReadOnlyList<IndexPart> parts;

    internal DecodedIndex(IReadOnlyList<IndexPart> parts, Oid rest, string? note)
    {
        (this.parts, Rest, Note) = (parts, rest.Length == 0 ? null : rest, note);
        Values = [.. parts.Select(part => new IndexValue(part.Index.Name, part.Display()))];
    }

    public IReadOnlyList<IndexValue> Values { get; }

    /// <summary>The arcs that could not be decoded, or null.</summary>
    public Oid? Rest { get; }

    /// <summary>How the suffix departs from the row's INDEX clause, or null if it does not.</summary>
    public string? Note { get; }

    /// <summary>The index as <c>[3]["admin"]</c>, with any rest as dotted arcs. Unless there is a <see cref="Note"/>, a lookup reads this back to the same arcs.</summary>
    public string ToBrackets() => string.Concat(parts.Select(part => $"[{IndexKeys.Write(part)}]")) + (Rest is null ? "" : $".{Rest}");
}

/// <summary>One index object's arcs, without the arc that gave their length or kind.</summary>
/// <param name="AddressType">The value of the nearest InetAddressType before it.</param>
internal readonly record struct IndexPart(IndexObject Index, IndexForm Form, uint[] Arcs, long? AddressType)
{
    public byte[] Octets => Array.ConvertAll(Arcs, arc => (byte)arc);

    public string Display() => Form switch
    {
        IndexForm.Number => ValueFormatter.LabelOf(Index.Syntax, Arcs[0]) ?? NumberHint.Format(Arcs[0], Index.Syntax!.DisplayHint),
        IndexForm.Oid => string.Join('.', Arcs),
        _ => ValueFormatter.Format(Index.Syntax, Octets, AddressType),
    };
}
