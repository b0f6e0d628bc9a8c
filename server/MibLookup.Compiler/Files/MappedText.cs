namespace MibLookup.Compiler.Files;

/// <summary>UTF-8 text that was made from a file, and the way back to the file's lines.</summary>
internal readonly record struct MappedText(byte[] Bytes, LineMap Lines)
{
    /// <summary>A text made from this one, whose lines lie so much further down in this one.</summary>
    public MappedText Derive(byte[] bytes, params IReadOnlyList<(int Line, int Shift)> shifts) => new(bytes, new LineMap(shifts) { Outer = Lines });

    /// <param name="gaps">Runs of whole lines, in order and apart.</param>
    public MappedText Without(List<Range> gaps)
    {
        using var kept = new MemoryStream(Bytes.Length);
        List<(int, int)> shifts = [];
        var (position, line, shift) = (0, 1, 0);
        foreach (var gap in gaps)
        {
            var before = Bytes.AsSpan(position..gap.Start);
            kept.Write(before);
            line += before.Count((byte)'\n');
            shift += Bytes.AsSpan(gap).Count((byte)'\n');
            shifts.Add((line, shift));
            position = gap.End.Value;
        }

        kept.Write(Bytes.AsSpan(position));
        return Derive(kept.ToArray(), shifts);
    }
}
