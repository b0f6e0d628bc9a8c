using System.Threading.Channels;
using MibLookup.Server.Uploads;
using Microsoft.Win32.SafeHandles;

namespace MibLookup.Server.Translation;

/// <summary>
/// Takes a body into a temporary file as fast as it comes, and lets one reader follow at its own pace. Many clients send
/// all of a body before they read any of the answer: if reading had to wait for writing, both sides would wait for ever.
/// </summary>
internal sealed class BodySpool : IAsyncDisposable
{
    private readonly SafeFileHandle file = TemporaryFile.Create();
    private readonly Channel<long> lengths = Channel.CreateBounded<long>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });
    private readonly CancellationTokenSource stop;

    public BodySpool(Stream body, CancellationToken aborted)
    {
        stop = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        Filled = Task.Run(() => FillAsync(body), CancellationToken.None);
    }

    /// <summary>Ends with the body, or with the reason why it could not be read.</summary>
    public Task Filled { get; }

    /// <summary>Is cancelled when the body cannot be read to its end.</summary>
    public CancellationToken Failed => stop.Token;

    public async IAsyncEnumerable<ReadOnlyMemory<byte>> ReadAsync()
    {
        var (block, position) = (new byte[StreamTranslator.BlockBytes], 0L);
        await foreach (var length in lengths.Reader.ReadAllAsync(Failed))
        {
            while (position < length)
            {
                Failed.ThrowIfCancellationRequested();
                var read = RandomAccess.Read(file, block.AsSpan(0, (int)Math.Min(block.Length, length - position)), position);
                position += read;
                yield return block.AsMemory(0, read);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Filled.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
        file.Dispose();
    }

    private async Task FillAsync(Stream body)
    {
        try
        {
            var length = 0L;
            await foreach (var block in StreamTranslator.BlocksOf(body, stop.Token))
            {
                TemporaryFile.Write(file, block.Span, length);
                lengths.Writer.TryWrite(length += block.Length);
            }

            lengths.Writer.Complete();
        }
        catch
        {
            await stop.CancelAsync();
            throw;
        }
    }
}
