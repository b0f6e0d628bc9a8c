namespace MibLookup.Model;

/// <summary>How one index object's value is laid out in arcs (RFC 2578, section 7.7).</summary>
/// <param name="FixedLength">The number of arcs, if the type settles it.</param>
/// <param name="HasLengthArc">Whether an arc that gives the length comes first. Without either, the value takes all that is left.</param>
internal readonly record struct IndexLayout(IndexForm Form, int? FixedLength, bool HasLengthArc, bool IsImpliedText = false)
{
    public static IndexLayout Of(IndexObject index) => index.Syntax switch
    {
        null or { Base: null } => new(IndexForm.Unknown, null, false),

        // Its first arc says which kind of address follows, and 1, for IP, is the only kind (RFC 1212, section 4.1.6).
        { Application: ApplicationType.NetworkAddress } => new(IndexForm.NetworkAddress, 5, false),
        { Application: ApplicationType.IpAddress } => new(IndexForm.Octets, 4, false),
        { Base: BaseType.ObjectIdentifier } => new(IndexForm.Oid, null, !index.Implied),
        { Base: BaseType.OctetString, Sizes: [var size] } when size.Min == size.Max => new(IndexForm.Octets, (int)Math.Clamp(size.Min, 0, ushort.MaxValue), false),
        { Base: BaseType.OctetString or BaseType.Bits } => new(IndexForm.Octets, null, !index.Implied, index.Implied && OctetHint.Parse(index.Syntax.DisplayHint) is { IsText: true }),
        _ => new(IndexForm.Number, 1, false),
    };
}

internal enum IndexForm
{
    Unknown,
    Number,
    Octets,
    NetworkAddress,
    Oid,
}
