using MibLookup.Compiler.Text;

namespace MibLookup.Compiler.Files;

/// <summary>Makes every line end in LF or CRLF, so that lines can be counted by their LF.</summary>
internal static class LineEnds
{
    public static byte[] Normalize(byte[] content)
    {
        ReadOnlySpan<byte> text = content;
        var returns = text.Count((byte)'\r');
        if (returns == 0 || returns == text.Count("\r\n"u8))
        {
            return content;
        }

        using var result = new MemoryStream(text.Length);
        for (var position = 0; position < text.Length;)
        {
            var start = text.Next(position, "\r"u8);
            result.Write(text[position..start]);
            position = text.SkipAll(start, '\r');

            // CR CR LF is one line end that was converted twice.
            var isBeforeLineFeed = text.At(position) == '\n';
            for (var count = isBeforeLineFeed ? 1 : position - start; count > 0; count--)
            {
                result.WriteByte((byte)(isBeforeLineFeed ? '\r' : '\n'));
            }
        }

        return result.ToArray();
    }
}
