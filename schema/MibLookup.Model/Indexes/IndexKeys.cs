using System.Text;

namespace MibLookup.Model;

/// <summary>Writes index values as keys, and turns keys back into arcs.</summary>
internal static class IndexKeys
{
    public static string Write(IndexPart part)
    {
        if (part.Form is IndexForm.Number or IndexForm.Oid)
        {
            var label = part.Form == IndexForm.Number ? ValueFormatter.LabelOf(part.Index.Syntax, part.Arcs[0]) : null;
            return label is not null && IsBare(label) && ReadNumber(part.Index.Syntax!, label) == part.Arcs[0] ? label : string.Join('.', part.Arcs);
        }

        // A display can lose something, such as a NUL at the end. Hex never does.
        var octets = part.Octets;
        var declared = ValueFormatter.FormatAsDeclared(part.Index.Syntax, octets, part.AddressType);
        if (declared is not null && IsBare(declared) && ReadsBack(declared, isQuoted: false))
        {
            return declared;
        }

        return Octets.AsText(octets) is { } text && !text.Any(char.IsControl) && ReadsBack(text, isQuoted: true)
            ? $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\""
            : "0x" + Convert.ToHexStringLower(octets);

        bool ReadsBack(string key, bool isQuoted) => ReadOctets(part.Index.Syntax!, key, isQuoted, part.AddressType) is { } read && read.AsSpan().SequenceEqual(octets);
    }

    /// <summary>Adds the arcs for some or all of a row's indexes, given as keys, as plain arcs, or mixed. Returns what is wrong, or null.</summary>
    public static string? Encode(IReadOnlyList<IndexObject> indexes, ReadOnlySpan<QueryStep> steps, List<uint> arcs)
    {
        long? addressType = null;
        foreach (var index in indexes)
        {
            var layout = IndexLayout.Of(index);
            if (steps is [{ Text: { } key } step, ..])
            {
                var value = ReadArcs(index, layout.Form, key, step.Kind == StepKind.Quoted, addressType);
                if (value is null || value.Length != (layout.FixedLength ?? value.Length))
                {
                    return layout.Form == IndexForm.Unknown ? $"The type of {index.Name} is not known here, so give the index as numbers."
                        : $"'{key}' is no value of {index.Name}, which is {index.Syntax!.Type}.";
                }

                arcs.AddRange(layout.HasLengthArc ? [(uint)value.Length, .. value] : value);
                steps = steps[1..];
            }
            else if (!steps.IsEmpty)
            {
                TakeArcs(ref steps, layout.FixedLength ?? (layout.HasLengthArc ? steps[0].Number + 1L : steps.Length), arcs);
            }

            addressType = layout.Form == IndexForm.Number && InetAddresses.IsAddressType(index.Syntax!) ? arcs[^1] : addressType;
        }

        TakeArcs(ref steps, steps.Length, arcs);
        return steps.IsEmpty ? null : $"'{steps[0].Text}' is a key too many: the row's index is {string.Concat(indexes.Select(index => $"[{index.Name}]"))}.";
    }

    private static void TakeArcs(ref ReadOnlySpan<QueryStep> steps, long count, List<uint> arcs)
    {
        for (; count > 0 && steps is [{ Text: null } step, ..]; count--)
        {
            arcs.Add(step.Number);
            steps = steps[1..];
        }
    }

    private static bool IsBare(string text) => text.Length > 0 && text == text.Trim() && !text.Any(character => character is '[' or ']' or '"' or '\'' || char.IsControl(character));

    private static uint[]? ReadArcs(IndexObject index, IndexForm form, string key, bool isQuoted, long? addressType) => form switch
    {
        IndexForm.Unknown => null,
        IndexForm.Number => ReadNumber(index.Syntax!, key) is { } number ? [number] : null,
        IndexForm.Oid => key.Length == 0 ? [] : Oid.TryParse(key, out var oid) ? oid.Arcs.ToArray() : null,
        IndexForm.NetworkAddress => ReadOctets(index.Syntax!, key, isQuoted, addressType) is { } address ? [1, .. address] : null,
        _ => ReadOctets(index.Syntax!, key, isQuoted, addressType) is { } octets ? [.. octets] : null,
    };

    private static uint? ReadNumber(MibSyntax syntax, string text) =>
        Oid.TryParseArc(text, out var number, out _) ? number
        : syntax.Values?.FirstOrDefault(value => value.Name == text) is { Value: >= 0 and <= uint.MaxValue } named ? (uint)named.Value
        : null;

    /// <summary>Quotes say that a key is text, whatever it looks like. Only an IP address is read in quotes too, because net-snmp prints it so.</summary>
    private static byte[]? ReadOctets(MibSyntax syntax, string key, bool isQuoted, long? addressType)
    {
        if (!isQuoted && key.StartsWith("0x", StringComparison.Ordinal))
        {
            return Octets.FromHex(key);
        }

        if (syntax.Application is ApplicationType.IpAddress or ApplicationType.NetworkAddress)
        {
            return InetAddresses.Parse(key);
        }

        if (InetAddresses.IsAddress(syntax) && (!isQuoted || InetAddresses.LengthOf(addressType) is not null))
        {
            var address = InetAddresses.Parse(key) ?? (key.Count(':') == 15 ? Octets.FromHex(key) : null);
            return InetAddresses.LengthOf(addressType) is { } length ? (address?.Length == length ? address : null) : address ?? Encoding.UTF8.GetBytes(key);
        }

        var hint = OctetHint.Parse(syntax.DisplayHint);
        return isQuoted || hint is { IsText: true } ? Encoding.UTF8.GetBytes(key)
            : hint is null ? (key.Contains(':') ? Octets.FromHex(key) : null) ?? Encoding.UTF8.GetBytes(key)
            : (syntax.DisplayHint!.StartsWith("2x:", StringComparison.Ordinal) ? InetAddresses.Parse(key) : null) ?? hint.Read(key);
    }
}
