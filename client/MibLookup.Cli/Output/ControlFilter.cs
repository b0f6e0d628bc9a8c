using System.Text;
using MibLookup.Model;

namespace MibLookup.Cli.Output;

/// <summary>Blanks out the control characters in UTF-8 on its way to a terminal. Tabs and line ends stay.</summary>
internal sealed class ControlFilter(Stream terminal) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count)
    {
        // Decoding also replaces lone bytes from 0x80 to 0x9F, which some terminals obey.
        var text = Encoding.UTF8.GetString(buffer, offset, count).Replace("\r\n", "\n", StringComparison.Ordinal);
        var lines = text.Split('\n').Select(line => string.Join('\t', line.Split('\t').Select(PlainText.OneLine)));
        terminal.Write(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    public override void Flush() => terminal.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
