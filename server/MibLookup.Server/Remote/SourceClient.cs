using System.Diagnostics;
using System.Net;
using System.Text.Json;
using MibLookup.Server.Answers;

namespace MibLookup.Server.Remote;

/// <summary>Another server, and the friend on whose word it is called.</summary>
internal sealed record Source(string Url, string Via)
{
    /// <summary>Set if the server is called on the operator's own word.</summary>
    public Upstream? Upstream { get; init; }
}

/// <param name="Body">Null unless the status is 200 and the body is within the limit.</param>
/// <param name="Restricted">Whether the source says that the text may not be copied.</param>
/// <param name="Starter">Whether the source says that the text is a starter edition.</param>
/// <param name="ReferredTo">The server that an upstream sends the asker to.</param>
internal sealed record SourceReply(HttpStatusCode Status, byte[]? Body, bool Restricted, bool Starter, string? ReferredTo);

/// <summary>Makes every request to a source, within limits of size and time, and leaves one that fails alone for a while.</summary>
internal sealed partial class SourceClient(FriendTrust friends, UpstreamTrail trail, RemoteLimits limits, TimeProvider clock, ILogger<SourceClient> logger) : IDisposable
{
    public const string RestrictedHeader = "MibLookup-Restricted";
    public const string StarterHeader = "MibLookup-Starter";

    private const int MostReferralBytes = 16 * 1024;

    // A rest is in proportion to the time that the failure cost: a closed port is soon tried again, a hanging server is not.
    private const int RestFactor = 12;

    private readonly HttpClient publicOnly = SourceConnector.CreateClient(AddressScope.Public, limits.ReplyTime);
    private readonly HttpClient alsoPrivate = SourceConnector.CreateClient(AddressScope.Private, limits.ReplyTime);
    private readonly Memo<Source, bool> resting = new(clock, capacity: 10_000);

    /// <summary>Gets a route. So that requests cannot loop, a peer gets <c>remote=never</c> with it, and an upstream the trail.</summary>
    /// <param name="route">A path and perhaps a query, already escaped.</param>
    /// <returns>Null if the source cannot be reached.</returns>
    public async Task<SourceReply?> GetAsync(Source source, string route, long mostBytes, CancellationToken cancellation)
    {
        var query = source.Upstream is null ? $"{(route.Contains('?') ? '&' : '?')}remote=never" : "";
        if (resting.TryGet(source, out _) || SourceAddresses.ScopeOf(source.Url) == AddressScope.Forbidden
            || !Uri.TryCreate($"{source.Url}{route}{query}", UriKind.Absolute, out var url))
        {
            return null;
        }

        var started = Stopwatch.GetTimestamp();
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            timeout.CancelAfter(limits.ReplyTime);
            using var response = await (source.Upstream is { } upstream ? AskUpstreamAsync(upstream, url, timeout.Token) : AskPeerAsync(source, url, timeout.Token));
            timeout.CancelAfter(limits.DownloadTime);
            var body = response.StatusCode == HttpStatusCode.OK ? await ReadAsync(response.Content, mostBytes, timeout.Token) : null;
            var referredTo = source.Upstream is not null && IsReferral(response) ? SourceIn(await ReadAsync(response.Content, MostReferralBytes, timeout.Token)) : null;
            source.Upstream?.IsDown = false;
            return new SourceReply(response.StatusCode, body, response.Headers.Contains(RestrictedHeader), response.Headers.Contains(StarterHeader), referredTo);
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

    private async Task<HttpResponseMessage> AskPeerAsync(Source source, Uri url, CancellationToken cancellation)
    {
        var client = await friends.OfAsync(source.Via, cancellation) == AddressScope.Private ? alsoPrivate : publicOnly;
        return await client.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, cancellation);
    }

    // A referral is no redirect to follow: its text may not be copied, so it is passed on to the asker.
    private async Task<HttpResponseMessage> AskUpstreamAsync(Upstream upstream, Uri url, CancellationToken cancellation)
    {
        for (var redirects = 0; ; redirects++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.Authorization = upstream.CredentialsFor(url);
            request.Headers.Add(UpstreamTrail.Header, trail.Onward);
            var response = await alsoPrivate.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || IsReferral(response) || redirects == limits.Redirects
                || Upstream.Redirect(url, response.Headers.Location) is not { } next)
            {
                return response;
            }

            response.Dispose();
            url = next;
        }
    }

    private static bool IsReferral(HttpResponseMessage response) =>
        response is { StatusCode: HttpStatusCode.TemporaryRedirect, Content.Headers.ContentType.MediaType: JsonAnswers.ProblemMediaType };

    private static string? SourceIn(byte[]? referral)
    {
        try
        {
            using var json = JsonDocument.Parse(referral);
            return json.RootElement.GetProperty("source").GetString() is { } url && SourceAddresses.ScopeOf(url) != AddressScope.Forbidden ? url : null;
        }
        catch (Exception wrongShape) when (wrongShape is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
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
        source.Upstream?.IsDown = true;
        if (!resting.TryGet(source, out _))
        {
            resting.Set(source, true, time);
            LogUnreachable(source.Url, (int)time.TotalSeconds, failure is OperationCanceledException ? "It did not answer in time." : failure.Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The source {Source} cannot be reached, and is left alone for {Seconds} s. {Cause}")]
    private partial void LogUnreachable(string source, int seconds, string cause);
}
