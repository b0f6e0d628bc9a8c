using System.Text;
using System.Text.RegularExpressions;
using UtfUnknown;

namespace MibLookup.Compiler.Files;

/// <summary>Names and guesses the encodings of text that is not Unicode.</summary>
public static partial class CodePages
{
    private const int SampleBytes = 4096;
    private const int ContextBytes = 16;
    private const float LeastConfidence = 0.3f;

    // What an East Asian keyboard leaves in English text. It is too little for a detector, but differs between the code pages.
    private const string EastAsianPunctuation = "‘’“”–—…、。，．：；！？（）－～℃°±×μ\u3000";

    private static readonly int[] EastAsian = [936, 950, 932, 949];

    // The detector knows many more, which on a few words are more often wrong than right.
    private static readonly int[] Detectable = [1250, 1251, 1253, 1255, 866, 20866, 28592, 28595, 28597, 932, 949, 950, 51932, 51949, 54936];

    internal static Encoding Western { get; } = Get(1252);

    private static Encoding CentralEuropean => Get(1250);

    /// <summary>The encoding with a name such as <c>windows-1250</c> or <c>gbk</c>, or null if there is none.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Windows-1252 wins whenever it is plausible, since a few accents or curly quotes are the usual case.</summary>
    internal static Encoding Guess(ReadOnlySpan<byte> text)
    {
        var sample = Sample(text);
        var western = Western.GetString(sample);
        var oddities = UnlikelyInWestern().Matches(western).Sum(match => match.Length);
        return oddities * 10 <= western.Count(letter => !char.IsAscii(letter)) ? Western
            : EastAsian.Select(Get).Where(encoding => ShareOfPunctuation(encoding, sample) >= 0.75).MaxBy(encoding => ShareOfPunctuation(encoding, sample))
            ?? Detect(sample) ?? (Signs(CentralEuropean.GetString(sample)) == 0 && Signs(western) > 1 ? CentralEuropean : Western);
    }

    /// <summary>Polish letters are signs in Windows-1252, and a sentence of them is too little for the detector.</summary>
    private static int Signs(string text) => text.Count(sign => !char.IsAscii(sign) && !char.IsLetter(sign));

    private static Encoding Get(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;

    /// <summary>The words round the bytes beyond ASCII. The rest of a module is English, and would drown them.</summary>
    private static byte[] Sample(ReadOnlySpan<byte> text)
    {
        List<byte> sample = [];
        while (sample.Count < SampleBytes && text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is var first and >= 0)
        {
            text = text[Math.Max(text[..first].LastIndexOfAny(" \t\r\n\""u8) + 1, first - ContextBytes)..];
            var word = text[..Math.Min(text.Length, SampleBytes)];
            word = word.IndexOfAny(" \t\r\n\""u8) is var end and >= 0 ? word[..end] : word;
            sample.AddRange(word);
            sample.Add((byte)' ');
            text = text[word.Length..];
        }

        return [.. sample];
    }

    private static double ShareOfPunctuation(Encoding encoding, byte[] sample)
    {
        var signs = DecodeStrictly(encoding, sample)?.Where(sign => !char.IsAscii(sign)).ToList();
        return signs is null or [] ? 0 : (double)signs.Count(EastAsianPunctuation.Contains) / signs.Count;
    }

    private static Encoding? Detect(byte[] sample) => (CharsetDetector.DetectFromBytes(sample).Details ?? [])
        .Where(detail => detail.Confidence >= LeastConfidence)
        .OrderByDescending(detail => detail.Confidence)
        .Select(detail => detail.Encoding)
        .FirstOrDefault(encoding => encoding is not null && Detectable.Contains(encoding.CodePage) && DecodeStrictly(encoding, sample) is not null);

    private static string? DecodeStrictly(Encoding encoding, byte[] sample)
    {
        var strict = CodePagesEncodingProvider.Instance.GetEncoding(encoding.CodePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;
        var text = strict.GetString(sample);
        return text.Contains('\uFFFD') ? null : text;
    }

    /// <summary>Three different signs in a row, signs that Western text hardly uses, and letters or signs in places where it has none.</summary>
    [GeneratedRegex(@"([^\0-\x7F\xA0])(?!\1)[^\0-\x7F\xA0]{2,}|[\x80-\x9F¡¤¦¨¬¯¸ƒˆ˜‡‹ýžŽšŠ]|£[^\0-\x7F]|(?<=\p{L})[¹³¿¾¼±¶ì]{1,2}(?=\p{L})")]
    private static partial Regex UnlikelyInWestern();
}
