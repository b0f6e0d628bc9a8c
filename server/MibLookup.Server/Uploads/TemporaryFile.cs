using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace MibLookup.Server.Uploads;

/// <summary>It is no <see cref="IOException"/>, so that it is never taken for a fault of the client's body.</summary>
internal sealed class TemporaryFileException(string reason, Exception cause)
    : Exception($"Cannot write a temporary file in {Path.GetTempPath()}: {reason}", cause);

/// <summary>Files for bodies that are too large for memory. Unlike those of ASP.NET Core's buffering, a kill leaves none behind.</summary>
internal static class TemporaryFile
{
    public const int MostInMemory = 64 * 1024;

    /// <exception cref="TemporaryFileException">The temporary folder cannot be written.</exception>
    public static SafeFileHandle Create()
    {
        try
        {
            var path = Path.GetTempFileName();
            var file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
            File.Delete(path);
            return file;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new TemporaryFileException(failure.Message, failure);
        }
    }

    /// <exception cref="TemporaryFileException">There is no room.</exception>
    public static void Write(SafeFileHandle file, ReadOnlySpan<byte> bytes, long offset)
    {
        try
        {
            RandomAccess.Write(file, bytes, offset);
        }
        catch (IOException failure)
        {
            throw new TemporaryFileException(failure.Message, failure);
        }
        catch (ArgumentOutOfRangeException tooLarge)
        {
            throw new TemporaryFileException("it is over the system's limit on the size of a file.", tooLarge);
        }
    }

    /// <summary>Reads a stream to its end, and gives a copy that can seek and that lasts as long as the request.</summary>
    public static async Task<Stream> HoldAsync(Stream source, HttpContext context)
    {
        using var rented = MemoryPool<byte>.Shared.Rent(MostInMemory + 1);
        var block = rented.Memory[..(MostInMemory + 1)];
        var count = await FillAsync();
        if (count <= MostInMemory)
        {
            return new MemoryStream(block[..count].ToArray(), writable: false);
        }

        var file = Create();
        context.Response.RegisterForDispose(file);
        for (var length = 0L; count > 0; count = await FillAsync())
        {
            Write(file, block.Span[..count], length);
            length += count;
        }

        return new FileStream(file, FileAccess.Read);

        ValueTask<int> FillAsync() => source.ReadAtLeastAsync(block, block.Length, throwOnEndOfStream: false, context.RequestAborted);
    }
}
