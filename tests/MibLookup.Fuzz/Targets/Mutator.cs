namespace MibLookup.Fuzz.Targets;

/// <summary>Damages seeds at random, with no coverage to guide it. The same <paramref name="random"/> gives the same inputs.</summary>
internal sealed class Mutator(IReadOnlyList<byte[]> seeds, Random random)
{
    private static readonly byte[][] Oddities =
    [
        [0], [0xFF], [0xE2, 0x80],
        .. "\"|'|--|{|}|(|)|[|]|,|;|.|..|::=|<|>|&|\\|*|\n|\r|\f|\t|\u00A0|\uFEFF|“|—|0|-1|256|65535|4294967296|18446744073709551616".Split('|').Select(Encoding.UTF8.GetBytes),
    ];

    public byte[] Next()
    {
        var input = Pick(seeds);
        for (var edits = random.Next(1, 7); edits > 0; edits--)
        {
            var (start, length) = PieceOf(input);
            var donor = Pick(seeds);
            var (from, count) = PieceOf(donor);
            var replacement = random.Next(5) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => Pick(Oddities),
                _ => donor[from..(from + count)],
            };
            input = [.. input[..start], .. replacement, .. input[(random.Next(2) == 0 ? start : start + length)..]];
        }

        return input;
    }

    private byte[] Pick(IReadOnlyList<byte[]> choices) => choices[random.Next(choices.Count)];

    // Half of the pieces are whole words, which get further into a parser than parts of words do.
    private (int Start, int Length) PieceOf(byte[] text)
    {
        var start = random.Next(text.Length + 1);
        var end = Math.Min(text.Length, start + random.Next(1 << random.Next(1, 7)));
        if (random.Next(2) == 0)
        {
            start = text.AsSpan(0, start).LastIndexOfAny(" \n"u8) + 1;
            end += text.AsSpan(end).IndexOfAny(" \n"u8) + 1;
        }

        return (start, end - start);
    }
}
