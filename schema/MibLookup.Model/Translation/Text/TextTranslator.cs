using System.Buffers;
using System.Text;

namespace MibLookup.Model;

/// <summary>
/// Makes the OIDs and values in a walk, a trap log or any other text readable, and leaves the rest byte for byte.
/// The text may arrive in pieces of any size. UTF-16 comes out as UTF-8. One instance translates one text.
/// </summary>
internal sealed class TextTranslator
{
    /// <summary>A longer line is translated in parts. The longest OCTET STRING fits, at three characters an octet.</summary>
    internal const int LongestPart = 256 * 1024;

    private static readonly SearchValues<byte> Separators = SearchValues.Create(" ,;\r"u8);

    private readonly ArrayBufferWriter<byte> line = new();
    private readonly IBufferWriter<byte> output;
    private readonly LineTranslator lines;
    private readonly Utf16Sniffer decoding = new();
    private bool isFirstLine = true;
    private bool startsLine = true;

    /// <param name="survey">Is told of every OID that is met.</param>
    public TextTranslator(ObjectResolver resolver, IBufferWriter<byte> output, WalkSurvey? survey = null) =>
        (this.output, lines) = (output, new LineTranslator(resolver, new LineEditor(output), survey));

    /// <summary>Translates the lines that these bytes complete.</summary>
    public void Write(ReadOnlySpan<byte> bytes) => Split(decoding.Decode(bytes, isLast: false));

    /// <summary>Translates what was held back: a last line with no line end, or a value that might have gone on.</summary>
    public void Complete()
    {
        Split(decoding.Decode([], isLast: true));
        Translate(line.WrittenCount);
        lines.Complete();
    }

    private void Split(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var fitting = bytes[..Math.Min(bytes.Length, LongestPart - line.WrittenCount)];
            var lineEnd = fitting.IndexOf((byte)'\n');
            var taken = lineEnd < 0 ? fitting.Length : lineEnd + 1;
            line.Write(bytes[..taken]);
            bytes = bytes[taken..];
            if (lineEnd >= 0 || line.WrittenCount == LongestPart)
            {
                Translate(lineEnd >= 0 ? line.WrittenCount : PlaceToCut(line.WrittenSpan));
            }
        }
    }

    // Between varbinds if possible, and else between words. Only the second half is searched, so that every cut makes headway.
    private static int PlaceToCut(ReadOnlySpan<byte> part)
    {
        var half = part[(part.Length / 2)..];
        var last = half.LastIndexOf((byte)'\t') is var tab and >= 0 ? tab : half.LastIndexOfAny(Separators);
        return last < 0 ? part.Length : part.Length - half.Length + last + 1;
    }

    private void Translate(int length)
    {
        var part = line.WrittenSpan[..length];
        if (isFirstLine && part.StartsWith(Encoding.UTF8.Preamble))
        {
            output.Write(Encoding.UTF8.Preamble);
            part = part[Encoding.UTF8.Preamble.Length..];
        }

        // Latin-1 gives each byte a character, so what is not UTF-8 survives too.
        lines.Translate(Encoding.Latin1.GetString(part), startsLine);
        (isFirstLine, startsLine) = (false, part is [.., (byte)'\n' or (byte)'\r']);

        var rest = line.WrittenSpan[length..].ToArray();
        line.ResetWrittenCount();
        line.Write(rest);
    }
}
