using System.Buffers;
using System.Text;
using MibLookup.Compiler.Syntax;

namespace MibLookup.Compiler.Text;

/// <summary>Turns quoted text into a string.</summary>
internal static class Prose
{
    private const int TabWidth = 8;

    public static string Verbatim(ReadOnlySpan<byte> source, TextSpan span) => Encoding.UTF8.GetString(source[span.Start..span.End]);

    /// <summary>Takes away the indentation that the lines share, and keeps the rest, so that lists and drawings stay in shape.</summary>
    public static string Dedented(ReadOnlySpan<byte> source, TextSpan span)
    {
        var text = source[span.Start..span.End];
        text = text[..text.SkipBlanksBackwards(text.Length)];
        var firstLineEnd = text.EndOfLine(0);
        if (firstLineEnd == text.Length)
        {
            return Encoding.UTF8.GetString(text[text.SkipBlanks(0)..]);
        }

        var margin = int.MaxValue;
        for (var rest = text[firstLineEnd..]; !rest.IsEmpty;)
        {
            var (indent, content) = Split(NextLine(ref rest));
            margin = content == 0 ? margin : Math.Min(margin, indent);
        }

        var buffer = ArrayPool<byte>.Shared.Rent(text.Length + (text.Count((byte)'\t') * TabWidth));
        var firstLine = text[..firstLineEnd].Trim(" \t"u8);
        firstLine.CopyTo(buffer);
        var length = firstLine.Length;
        for (var rest = text[firstLineEnd..]; !rest.IsEmpty;)
        {
            var line = NextLine(ref rest);
            var (indent, content) = Split(line);
            if (length > 0)
            {
                buffer[length++] = (byte)'\n';
            }

            var spaces = content == 0 ? 0 : indent - margin;
            buffer.AsSpan(length, spaces).Fill((byte)' ');
            line[^content..].CopyTo(buffer.AsSpan(length + spaces));
            length += spaces + content;
        }

        var result = Encoding.UTF8.GetString(buffer, 0, length);
        ArrayPool<byte>.Shared.Return(buffer);
        return result;
    }

    /// <summary>Takes a line break and the line after it off <paramref name="rest"/>.</summary>
    private static ReadOnlySpan<byte> NextLine(scoped ref ReadOnlySpan<byte> rest)
    {
        var afterReturns = rest.SkipAll(0, '\r');
        var start = rest.At(afterReturns) == '\n' ? afterReturns + 1 : 1;
        var line = rest[start..rest.EndOfLine(start)];
        rest = rest[(start + line.Length)..];
        return line[..line.SkipBlanksBackwards(line.Length)];
    }

    /// <summary>The width of a line's indentation, and the number of bytes after it.</summary>
    private static (int Indent, int Content) Split(ReadOnlySpan<byte> line)
    {
        var start = line.SkipAll(0, ' ');
        var indent = start;
        for (; (char)line.At(start) is ' ' or '\t'; start++)
        {
            indent += line[start] == '\t' ? TabWidth - (indent % TabWidth) : 1;
        }

        return (indent, line.Length - start);
    }
}
