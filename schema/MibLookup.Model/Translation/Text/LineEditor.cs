using System.Buffers;
using System.Text;

namespace MibLookup.Model;

/// <summary>Copies a line to the output, with replacements made from left to right.</summary>
internal sealed class LineEditor(IBufferWriter<byte> output)
{
    private int copied;

    /// <summary>The line's bytes as Latin-1, with its line end.</summary>
    public string Text { get; private set; } = "";

    public void Begin(string text) => (Text, copied) = (text, 0);

    public void Replace(int start, int end, string replacement)
    {
        Encoding.Latin1.GetBytes(Text.AsSpan(copied..start), output);
        Encoding.UTF8.GetBytes(replacement, output);
        copied = end;
    }

    public void Finish() => Replace(Text.Length, Text.Length, "");
}
