using System.Net;
using System.Net.Http.Headers;

namespace MibLookup.Client.Servers;

/// <summary>One HTTP exchange, bounded in time and size.</summary>
internal sealed class Transport(TimeSpan timeout, Action<SocketsHttpHandler>? configure) : IDisposable
{
    // The JSON of a module at the server's limit of 64 MiB fits.
    private const int LargestAnswer = 512 * 1024 * 1024;

    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan LongestCompilation = TimeSpan.FromMinutes(30);

    private readonly Lazy<HttpMessageInvoker> http = new(() => Connect(configure));

    /// <exception cref="TimeoutException">The server was silent for too long.</exception>
    public async Task<Response> SendAsync(Request request, Uri server, Uri url, string? token, CancellationToken cancellationToken)
    {
        using var message = Compose(request, server, url, token);
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var invoker = http.Value;
        silence.CancelAfter(request.IsLengthy && timeout < LongestCompilation ? LongestCompilation : timeout);
        try
        {
            using var answer = await invoker.SendAsync(message, silence.Token).ConfigureAwait(false);
            var body = await ReadBodyAsync(answer.Content, silence).ConfigureAwait(false);
            return new Response(server, answer.StatusCode, answer.Content.Headers.ContentType?.MediaType, answer.Headers.ETag?.ToString(), answer.Headers.Location, body)
            {
                IsPrivate = token is not null && answer.Headers.CacheControl is { Private: true },
            };
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            throw new TimeoutException("It did not answer in time.");
        }
    }

    public void Dispose()
    {
        if (http.IsValueCreated)
        {
            http.Value.Dispose();
        }
    }

    private static HttpMessageInvoker Connect(Action<SocketsHttpHandler>? configure)
    {
        var handler = new SocketsHttpHandler
        {
            AutomaticDecompression = DecompressionMethods.All,
            ConnectTimeout = LongestConnect,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            Proxy = new SystemProxyExceptLoopback(),
            UseCookies = false,
        };
        configure?.Invoke(handler);
        handler.AllowAutoRedirect = false;
        return new HttpMessageInvoker(handler);
    }

    private static HttpRequestMessage Compose(Request request, Uri server, Uri url, string? token)
    {
        var message = new HttpRequestMessage(request.Method, url) { Content = request.Body?.Invoke() };
        message.Headers.TryAddWithoutValidation("Accept", "application/json");
        message.Headers.TryAddWithoutValidation("User-Agent", "miblookup");
        if (token is not null)
        {
            message.Headers.Authorization = new AuthenticationHeaderValue("Bearer", token);
        }

        if (request.Validator is var (issuer, etag) && issuer == server.AbsoluteUri)
        {
            message.Headers.TryAddWithoutValidation("If-None-Match", etag);
        }

        // A refusal that comes while a large body is being sent would show only as a broken connection.
        if (request is { IsLengthy: true, Body: not null })
        {
            message.Headers.ExpectContinue = true;
        }

        return message;
    }

    private async Task<byte[]> ReadBodyAsync(HttpContent content, CancellationTokenSource silence)
    {
        using var stream = await content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);
        using var body = new MemoryStream();
        var buffer = new byte[16 * 1024];
        try
        {
            while (await stream.ReadAsync(buffer, silence.Token).ConfigureAwait(false) is var count and > 0)
            {
                body.Write(buffer, 0, body.Length + count <= LargestAnswer ? count : throw new InvalidDataException("Its answer is over 512 MiB."));
                silence.CancelAfter(timeout);
            }
        }
        catch (InvalidOperationException fault) when (fault is not ObjectDisposedException)
        {
            // This is how Brotli reports damage. gzip throws InvalidDataException itself.
            throw new InvalidDataException("Its answer cannot be unpacked.", fault);
        }

        return body.ToArray();
    }

    /// <summary>The environment's proxy cannot reach a server on this machine, and <c>NO_PROXY</c> seldom says so.</summary>
    private sealed class SystemProxyExceptLoopback : IWebProxy
    {
        public ICredentials? Credentials
        {
            get => HttpClient.DefaultProxy.Credentials;
            set => throw new NotSupportedException("Set a proxy of your own to give it credentials.");
        }

        public Uri? GetProxy(Uri destination) => HttpClient.DefaultProxy.GetProxy(destination);

        public bool IsBypassed(Uri host) => host.IsLoopback || HttpClient.DefaultProxy.IsBypassed(host);
    }
}
