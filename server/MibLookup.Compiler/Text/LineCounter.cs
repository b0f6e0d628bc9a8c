namespace MibLookup.Compiler.Text;

/// <summary>Turns offsets into line numbers, counting only the distance from the offset asked before.</summary>
internal sealed class LineCounter(ReadOnlyMemory<byte> text)
{
    private int position;
    private int line = 1;

    public int LineAt(int offset)
    {
        line += offset >= position ? text.Span[position..offset].Count((byte)'\n') : -text.Span[offset..position].Count((byte)'\n');
        position = offset;
        return line;
    }
}
