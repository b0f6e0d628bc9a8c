namespace MibLookup.Compiler.Files.Archives;

/// <summary>Holds a download or an inner archive where it can be read in any order: in memory while it is small, then in a temporary file.</summary>
internal sealed class Spool : IDisposable
{
    private const int MostInMemory = 16 << 20;

    private Stream stream = new MemoryStream();

    public long Length => stream.Length;

    public static Stream Copy(Stream source)
    {
        using var spool = new Spool();
        var buffer = new byte[FileSignature.Length];
        while (source.Read(buffer) is var count and > 0)
        {
            spool.Write(buffer.AsSpan(0, count));
        }

        return spool.Detach();
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (stream is MemoryStream memory && memory.Length + bytes.Length > MostInMemory)
        {
            stream = CreateFile();
            memory.WriteTo(stream);
        }

        stream.Write(bytes);
    }

    /// <summary>Hands what was written to the caller, who disposes it.</summary>
    public Stream Detach()
    {
        stream.Position = 0;
        return Interlocked.Exchange(ref stream, Stream.Null);
    }

    public void Dispose() => stream.Dispose();

    private static FileStream CreateFile()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 1 << 16, options);
        if (!OperatingSystem.IsWindows())
        {
            // With no name, not even a kill leaves it behind.
            File.Delete(path);
        }

        return file;
    }
}
