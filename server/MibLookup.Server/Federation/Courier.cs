using System.Net;
using System.Net.Http.Headers;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Hosting;

namespace MibLookup.Server.Federation;

/// <summary>What came of posting one message.</summary>
/// <param name="Fault">Null if the friend accepted it.</param>
/// <param name="ClockAhead">How far the Date of the friend's response is ahead of this server's clock.</param>
internal sealed record Delivery(Diagnosis? Fault, TimeSpan? ClockAhead = null);

/// <summary>Signs messages and posts them to one friend.</summary>
internal sealed class Courier(Friendship friend, string publicUrl, TimeProvider time) : IDisposable
{
    private const int MaxQuotedCharacters = 300;

    // A large message gets more time, for a slow line and for the friend to store it.
    private const int SlowestBytesPerSecond = 32 * 1024;
    private static readonly TimeSpan BasePatience = TimeSpan.FromSeconds(30);

    private readonly HttpClient http = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        UseProxy = !new Uri(friend.Url).IsLoopback,
        ConnectTimeout = TimeSpan.FromSeconds(10),
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public async Task<Delivery> PostAsync(ReadOnlyMemory<byte> body, CancellationToken stopping)
    {
        using var patience = new CancellationTokenSource(BasePatience + TimeSpan.FromSeconds(body.Length / SlowestBytesPerSecond), time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, stopping);
        using var request = Sign(body);
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, either.Token);
            var clockAhead = response.Headers.Date - time.GetUtcNow();
            return new Delivery(await FindFaultAsync(response, either.Token), clockAhead);
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            return new Delivery(Diagnosis.Unreachable("it does not answer in time"));
        }
        catch (HttpRequestException failure)
        {
            return new Delivery(Diagnosis.Unreachable(Explain(failure)));
        }
    }

    public void Dispose() => http.Dispose();

    private static string Explain(HttpRequestException failure) => failure switch
    {
        { InnerException: SocketException { SocketErrorCode: SocketError.ConnectionRefused } } => "nothing listens at its address",
        { HttpRequestError: HttpRequestError.NameResolutionError } => "its host name is not found",
        { HttpRequestError: HttpRequestError.SecureConnectionError } => $"TLS fails ({Quote(failure.GetBaseException().Message).TrimEnd('.')})",
        _ => Quote(failure.GetBaseException().Message).TrimEnd('.'),
    };

    private static string Quote(string text) => PlainText.OneLine(text.Length > MaxQuotedCharacters ? text[..MaxQuotedCharacters] + "…" : text);

    /// <summary>The <c>detail</c> of problem details, or nothing if the response is anything else.</summary>
    private static async Task<string> ReadDetailAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            await response.Content.LoadIntoBufferAsync(maxBufferSize: 16 * 1024, cancellation);
            var problem = JsonSerializer.Deserialize(await response.Content.ReadAsByteArrayAsync(cancellation), ServerJson.Default.ProblemDetails);
            return Quote(problem?.Detail ?? "");
        }
        catch (Exception failure) when (failure is JsonException or HttpRequestException)
        {
            return "";
        }
    }

    private HttpRequestMessage Sign(ReadOnlyMemory<byte> body)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, friend.Url + FederationEndpoints.MessagePath) { Content = new ReadOnlyMemoryContent(body) };
        request.Headers.Add(Signature.SenderHeader, publicUrl);
        request.Headers.Add(Signature.Header, Signature.Of(friend.Secret, publicUrl, body.Span));
        request.Headers.UserAgent.Add(new ProductInfoHeaderValue("miblookup-server", ProductVersion.Text));
        request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/xml");
        if (MessageBody.IsGzipped(body.Span))
        {
            request.Content.Headers.ContentEncoding.Add("gzip");
        }

        // A refusal that comes while the body is still being sent would look like a broken connection.
        request.Headers.ExpectContinue = body.Length > Inbox.SmallBodyBytes;
        return request;
    }

    private async Task<Diagnosis?> FindFaultAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var status = (int)response.StatusCode;
        return response.StatusCode switch
        {
            HttpStatusCode.NoContent => null,
            HttpStatusCode.Unauthorized => Diagnosis.Of(Refusal.In(response), publicUrl),
            >= HttpStatusCode.MultipleChoices and < HttpStatusCode.BadRequest => new Diagnosis(
                FriendStatus.WrongUrl,
                $"It redirects to {Quote(response.Headers.Location?.OriginalString ?? "another address")}, and messages follow no redirect. List it under its final address."),
            < HttpStatusCode.MultipleChoices or HttpStatusCode.NotFound or HttpStatusCode.MethodNotAllowed => new Diagnosis(
                FriendStatus.WrongUrl, $"What answers at this address is no MIB Lookup server: a message gets {status}, not 204. Check its Url in Federation.Friends."),
            HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout => Diagnosis.Unreachable($"a proxy in front of it answers {status}"),
            _ => new Diagnosis(FriendStatus.Refused, $"It answers {status} to this server's messages. {await ReadDetailAsync(response, cancellation)}".TrimEnd()),
        };
    }
}
