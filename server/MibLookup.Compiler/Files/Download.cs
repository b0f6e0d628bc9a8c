using System.Net;
using MibLookup.Compiler.Files.Archives;

namespace MibLookup.Compiler.Files;

/// <summary>Fetches an address that the operator typed. It follows redirects to any host, so it is not for addresses from anyone else.</summary>
internal static class Download
{
    /// <exception cref="HttpRequestException">The server could not be reached, or did not send the file.</exception>
    /// <exception cref="LimitException">The file is too large, or came too slowly.</exception>
    public static async Task<Stream> FetchAsync(string url, CompilerLimits limits, CancellationToken cancellation)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address))
        {
            throw new HttpRequestException("The address is not a valid URL.");
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(TimeSpan.FromSeconds(limits.DownloadSeconds));
        using var client = new HttpClient(new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.All }) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("miblookup");
        try
        {
            using var response = await client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, deadline.Token).ConfigureAwait(false);
            return response.IsSuccessStatusCode
                ? await SaveAsync(response.Content, limits.ArchiveBytes, deadline.Token).ConfigureAwait(false)
                : throw new HttpRequestException($"The server answered {(int)response.StatusCode} ({response.StatusCode}).");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new LimitException($"The download took over {limits.DownloadSeconds} seconds (Limits.DownloadSeconds).");
        }
        catch (Exception failure) when (failure is InvalidDataException or InvalidOperationException)
        {
            throw new HttpRequestException($"The server's answer cannot be read: {failure.Message}", failure);
        }
    }

    private static async Task<Stream> SaveAsync(HttpContent content, long mostBytes, CancellationToken cancellation)
    {
        using var spool = new Spool();
        var body = await content.ReadAsStreamAsync(cancellation).ConfigureAwait(false);
        var buffer = new byte[1 << 16];
        while (Math.Max(spool.Length, content.Headers.ContentLength ?? 0) <= mostBytes)
        {
            var count = await body.ReadAsync(buffer, cancellation).ConfigureAwait(false);
            if (count == 0)
            {
                return spool.Detach();
            }

            spool.Write(buffer.AsSpan(0, count));
        }

        throw new LimitException($"The download has over {mostBytes} bytes (Limits.ArchiveBytes).");
    }
}
