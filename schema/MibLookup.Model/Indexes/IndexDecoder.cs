namespace MibLookup.Model;

/// <summary>Reads an instance suffix by its row's INDEX clause. Agents get indexes wrong, so a suffix that does not fit is read as far as it can be.</summary>
public static class IndexDecoder
{
    // Enough for a connection's two addresses. With more freedom, nearly any suffix would fit somehow.
    private const int MostSlips = 2;

    public static DecodedIndex Decode(IReadOnlyList<IndexObject> indexes, Oid suffix)
    {
        List<IndexPart> parts = new(indexes.Count);
        List<string> slips = [];
        for (var allowed = 0; allowed <= MostSlips && indexes.Count <= Oid.MaxLength; allowed++)
        {
            if (ReadAll(indexes, suffix.Arcs, parts, slips, allowed))
            {
                return new DecodedIndex(parts, Oid.Empty, slips.Count == 0 ? null : $"The agent {string.Join(" and ", slips)}.");
            }
        }

        return ReadWhatFits(indexes, suffix);
    }

    /// <summary>Looks for a reading that uses up every index and every arc.</summary>
    private static bool ReadAll(IReadOnlyList<IndexObject> indexes, ReadOnlySpan<uint> arcs, List<IndexPart> parts, List<string> slips, int allowed)
    {
        if (parts.Count == indexes.Count)
        {
            return arcs.IsEmpty;
        }

        var index = indexes[parts.Count];
        var (layout, addressType) = (IndexLayout.Of(index), AddressTypeAfter(parts));
        var addressLength = index.Syntax is { } syntax && InetAddresses.IsAddress(syntax) ? InetAddresses.LengthOf(addressType) : null;
        if (Locate(layout, arcs) is var (skip, length) && (addressLength is null || length == addressLength) && Continue(arcs, skip, length))
        {
            return true;
        }

        if (slips.Count == allowed || LocateSlipped(layout, arcs, addressLength, isLast: parts.Count == indexes.Count - 1) is not var (otherSkip, otherLength))
        {
            return false;
        }

        slips.Add(otherSkip == 0 ? $"left out the {(layout.Form == IndexForm.NetworkAddress ? "kind" : "length")} of {index.Name}" : $"gave {index.Name} a length arc that it should not have");
        if (Continue(arcs, otherSkip, otherLength))
        {
            return true;
        }

        slips.RemoveAt(slips.Count - 1);
        return false;

        bool Continue(ReadOnlySpan<uint> arcs, int skip, int length)
        {
            if (!Fits(layout, arcs, skip, length))
            {
                return false;
            }

            parts.Add(new IndexPart(index, layout.Form, arcs.Slice(skip, length).ToArray(), addressType));
            if (ReadAll(indexes, arcs[(skip + length)..], parts, slips, allowed))
            {
                return true;
            }

            parts.RemoveAt(parts.Count - 1);
            return false;
        }
    }

    private static DecodedIndex ReadWhatFits(IReadOnlyList<IndexObject> indexes, Oid suffix)
    {
        List<IndexPart> parts = [];
        var arcs = suffix.Arcs;
        foreach (var index in indexes)
        {
            var layout = IndexLayout.Of(index);
            if (Locate(layout, arcs) is not var (skip, length) || !Fits(layout, arcs, skip, length))
            {
                return new DecodedIndex(parts, new Oid(arcs), layout.Form == IndexForm.Unknown ? $"The type of {index.Name} is not known here; it comes from {index.Module}."
                    : arcs.IsEmpty ? $"The index ends before {index.Name}."
                    : $"The arcs that are left are no value of {index.Name}.");
            }

            parts.Add(new IndexPart(index, layout.Form, arcs.Slice(skip, length).ToArray(), AddressTypeAfter(parts)));
            arcs = arcs[(skip + length)..];
        }

        return new DecodedIndex(parts, new Oid(arcs), arcs.IsEmpty ? "An address does not have the length of its type." : "Arcs are left over after the last index.");
    }

    /// <summary>Where the value is by the rules: after how many arcs, and how long.</summary>
    private static (int Skip, int Length)? Locate(IndexLayout layout, ReadOnlySpan<uint> arcs) => layout switch
    {
        { Form: IndexForm.Unknown } => null,
        { Form: IndexForm.NetworkAddress } => arcs is [1, ..] ? (1, 4) : null,
        { FixedLength: { } length } => (0, length),
        { HasLengthArc: true } => arcs is [<= Oid.MaxLength and var length, ..] ? (1, (int)length) : null,

        // Text never starts with a control character that happens to be its length.
        { IsImpliedText: true } when arcs is [< ' ' and var first, _, ..] && first == arcs.Length - 1 && IsPrintable(arcs[1..]) => null,
        _ => (0, arcs.Length),
    };

    /// <summary>Where the value is if the agent sent a length arc that it should not have, or left out one that it should have sent.</summary>
    private static (int Skip, int Length)? LocateSlipped(IndexLayout layout, ReadOnlySpan<uint> arcs, int? addressLength, bool isLast) => layout switch
    {
        { Form: IndexForm.Unknown or IndexForm.Number } => null,
        { Form: IndexForm.NetworkAddress } => (0, 4),
        { HasLengthArc: false } => arcs is [<= Oid.MaxLength and var first, ..] && first == (layout.FixedLength ?? arcs.Length - 1) ? (1, (int)first) : null,
        _ when addressLength is { } length => (0, length),

        // Without its length a value is recognised only as the last one, and only if it is an OID, text, or as long as an IP or MAC address.
        { Form: IndexForm.Oid } => isLast && arcs is [1, 3, ..] ? (0, arcs.Length) : null,
        _ => isLast && !arcs.IsEmpty && (IsPrintable(arcs) || (arcs.Length is 4 or 6 or 16 && !IsPrintable(arcs[1..]))) ? (0, arcs.Length) : null,
    };

    private static bool IsPrintable(ReadOnlySpan<uint> arcs) => !arcs.ContainsAnyExceptInRange(' ', '~');

    private static bool Fits(IndexLayout layout, ReadOnlySpan<uint> arcs, int skip, int length) =>
        skip + length <= arcs.Length && (layout.Form is IndexForm.Number or IndexForm.Oid || !arcs.Slice(skip, length).ContainsAnyExceptInRange(0u, byte.MaxValue));

    private static long? AddressTypeAfter(List<IndexPart> parts) => parts switch
    {
        [.., { Form: IndexForm.Number } last] when InetAddresses.IsAddressType(last.Index.Syntax!) => last.Arcs[0],
        [.., var last] => last.AddressType,
        _ => null,
    };
}
