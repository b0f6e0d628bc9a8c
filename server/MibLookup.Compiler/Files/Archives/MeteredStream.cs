namespace MibLookup.Compiler.Files.Archives;

/// <summary>Reads a stream forwards, shows <paramref name="onRead"/> all that comes out of it, and can look ahead. It leaves the stream open.</summary>
internal sealed class MeteredStream(Stream source, Action<ReadOnlySpan<byte>>? onRead = null) : Stream
{
    // So that a limit is noticed before a huge buffer is full.
    private const int MostAtOnce = 1 << 20;

    private ReadOnlyMemory<byte> ahead;
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => position; set => throw new NotSupportedException(); }

    /// <summary>The first bytes, which are then still there to be read. Call it once, before reading.</summary>
    public ReadOnlyMemory<byte> Peek(int count)
    {
        var head = new byte[count];
        ahead = head.AsMemory(0, ReadAtLeast(head, count, throwOnEndOfStream: false));
        position = 0;
        return ahead;
    }

    public override int Read(Span<byte> buffer)
    {
        var count = Math.Min(ahead.Length, buffer.Length);
        ahead.Span[..count].CopyTo(buffer);
        ahead = ahead[count..];
        if (count < buffer.Length)
        {
            var read = source.Read(buffer[count..Math.Min(buffer.Length, count + MostAtOnce)]);
            onRead?.Invoke(buffer.Slice(count, read));
            count += read;
        }

        position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
