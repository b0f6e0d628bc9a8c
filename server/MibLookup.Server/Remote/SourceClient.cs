using System.Diagnostics;
using System.Net;

namespace MibLookup.Server.Remote;

/// <summary>Another server, and the friend on whose word it is called.</summary>
internal sealed record Source(string Url, string Via);

/// <param name="Body">Null unless the status is 200 and the body is within the limit.</param>
/// <param name="Restricted">Whether the source says that the text may not be copied.</param>
internal sealed record SourceReply(HttpStatusCode Status, byte[]? Body, bool Restricted);

/// <summary>Makes every request to a source, within limits of size and time, and leaves one that fails alone for a while.</summary>
internal sealed partial class SourceClient(FriendTrust friends, RemoteLimits limits, TimeProvider clock, ILogger<SourceClient> logger) : IDisposable
{
    public const string RestrictedHeader = "MibLookup-Restricted";

    // A rest is in proportion to the time that the failure cost: a closed port is soon tried again, a hanging server is not.
    private const int RestFactor = 12;

    private readonly HttpClient publicOnly = SourceConnector.CreateClient(AddressScope.Public, limits.ReplyTime);
    private readonly HttpClient alsoPrivate = SourceConnector.CreateClient(AddressScope.Private, limits.ReplyTime);
    private readonly Memo<Source, bool> resting = new(clock, capacity: 10_000);

    /// <summary>Gets a route with <c>remote=never</c> added, so that requests cannot loop.</summary>
    /// <param name="route">A path and perhaps a query, already escaped.</param>
    /// <returns>Null if the source cannot be reached.</returns>
    public async Task<SourceReply?> GetAsync(Source source, string route, long mostBytes, CancellationToken cancellation)
    {
        if (resting.TryGet(source, out _) || SourceAddresses.ScopeOf(source.Url) == AddressScope.Forbidden
            || !Uri.TryCreate($"{source.Url}{route}{(route.Contains('?') ? '&' : '?')}remote=never", UriKind.Absolute, out var url))
        {
            return null;
        }

        var started = Stopwatch.GetTimestamp();
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            timeout.CancelAfter(limits.ReplyTime);
            var client = await friends.OfAsync(source.Via, timeout.Token) == AddressScope.Private ? alsoPrivate : publicOnly;
            using var response = await client.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            timeout.CancelAfter(limits.DownloadTime);
            var body = response.StatusCode == HttpStatusCode.OK ? await ReadAsync(response.Content, mostBytes, timeout.Token) : null;
            return new SourceReply(response.StatusCode, body, response.Headers.Contains(RestrictedHeader));
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or OperationCanceledException or InvalidDataException or InvalidOperationException)
        {
            if (!cancellation.IsCancellationRequested)
            {
                Rest(source, limits.ShortestRest + (Stopwatch.GetElapsedTime(started) * RestFactor), failure);
            }

            return null;
        }
    }

    public void Dispose()
    {
        publicOnly.Dispose();
        alsoPrivate.Dispose();
    }

    // The limit is on the unpacked bytes, and holds whatever Content-Length says.
    private static async Task<byte[]?> ReadAsync(HttpContent content, long mostBytes, CancellationToken cancellation)
    {
        try
        {
            await content.LoadIntoBufferAsync(Math.Min(mostBytes, int.MaxValue), cancellation);
            return await content.ReadAsByteArrayAsync(cancellation);
        }
        catch (HttpRequestException tooLong) when (tooLong.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            return null;
        }
    }

    private void Rest(Source source, TimeSpan time, Exception failure)
    {
        if (!resting.TryGet(source, out _))
        {
            resting.Set(source, true, time);
            LogUnreachable(source.Url, (int)time.TotalSeconds, failure is OperationCanceledException ? "It did not answer in time." : failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The source {Source} cannot be reached, and is left alone for {Seconds} s. {Cause}")]
    private partial void LogUnreachable(string source, int seconds, string cause);
}
