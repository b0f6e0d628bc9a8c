using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>Word processors and mail programs turn the "--" of a comment into an en or em dash.</summary>
internal static class TypesetDashes
{
    private const int DashLength = 3;

    // General Punctuation, the block of both dashes.
    private static ReadOnlySpan<byte> Prefix => [0xE2, 0x80];

    /// <summary>The offsets of the dashes that start a word in code. None if a stray quote leaves it unclear what is code.</summary>
    public static List<int> Find(ReadOnlySpan<byte> text)
    {
        List<int> dashes = [];
        var quotes = new QuoteTracker(text);
        for (var offset = text.Next(0, Prefix); offset < text.Length; offset = text.Next(offset + 1, Prefix))
        {
            var isDash = text[offset..].StartsWith("–"u8) || text[offset..].StartsWith("—"u8);
            if (isDash && !Scan.IsWordByte(text.At(offset - 1)) && !char.IsAsciiDigit((char)text.At(offset + DashLength)) && quotes.IsInCode(offset))
            {
                dashes.Add(offset);
                quotes.SkipLine();
            }
        }

        return dashes.Count == 0 || quotes.IsInCode(text.Length) ? dashes : [];
    }

    public static byte[] Replace(ReadOnlySpan<byte> text, List<int> dashes)
    {
        using var result = new MemoryStream(text.Length);
        var position = 0;
        foreach (var dash in dashes)
        {
            result.Write(text[position..dash]);
            result.Write("--"u8);
            position = dash + DashLength;
        }

        result.Write(text[position..]);
        return result.ToArray();
    }
}
