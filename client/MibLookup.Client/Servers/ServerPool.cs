using System.Diagnostics;

namespace MibLookup.Client.Servers;

/// <summary>Decides who answers: the servers in turn, those that they refer to, and then the cache.</summary>
internal sealed class ServerPool : IDisposable
{
    private readonly Uri[] servers;
    private readonly bool isOffline;
    private readonly string? token;
    private readonly Action<string>? warn;
    private readonly SlowServers slow;
    private readonly Transport transport;

    public ServerPool(MibLookupOptions options, SlowServers slow)
    {
        if (options.Timeout <= TimeSpan.Zero || options.Timeout > TimeSpan.FromDays(1))
        {
            throw new ArgumentException("The timeout must be more than nothing, and at most a day.");
        }

        if (options.Token.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            throw new ArgumentException("The token must be one line of ASCII text.");
        }

        servers = options.Servers.Count == 0 ? [MibLookupOptions.DefaultServer] : options.Servers.Select(AsBase).ToArray();
        (isOffline, token, warn, this.slow) = (options.Offline, options.Token is "" ? null : options.Token, options.OnWarning, slow);
        transport = new Transport(options.Timeout, options.ConfigureHandler);
    }

    /// <param name="read">Throws <see cref="InvalidDataException"/> for an answer that is no good, and the next server is asked.</param>
    /// <param name="fromCache">Gives null if the cache has no answer. Null if it never has one.</param>
    public async Task<Reply<T>> AskAsync<T>(Request request, Func<Response, T> read, Func<T?>? fromCache, CancellationToken cancellationToken)
        where T : class
    {
        cancellationToken.ThrowIfCancellationRequested();
        List<string> faults = [];
        List<Uri> resting = [];
        foreach (var server in isOffline ? [] : request.IsWrite ? [servers[0]] : servers)
        {
            if (await TryAsync(server, resting).ConfigureAwait(false) is { } reply)
            {
                return Warned(reply, faults);
            }
        }

        if (fromCache?.Invoke() is { } value)
        {
            return Warned(new Reply<T>(value, Server: null), faults);
        }

        // With nothing else to offer, even a server that was slow is worth the wait.
        foreach (var server in resting)
        {
            if (await TryAsync(server, putOff: null).ConfigureAwait(false) is { } reply)
            {
                return Warned(reply, faults);
            }
        }

        var cause = isOffline ? "The client is offline" : "No server answered";
        throw new MibUnavailableException(string.Join(" ", faults.Prepend(fromCache is null ? $"{cause}, and this needs a server." : $"{cause}, and the answer is not in the cache.")));

        async Task<Reply<T>?> TryAsync(Uri server, List<Uri>? putOff)
        {
            try
            {
                if (await FollowAsync(request, server, sparesResting: putOff is not null, cancellationToken).ConfigureAwait(false) is { } response)
                {
                    return new Reply<T>(read(response), response.Server);
                }

                putOff!.Add(server);
            }
            catch (InvalidDataException fault)
            {
                faults.Add($"{server}: {fault.Message}");
            }

            return null;
        }
    }

    public void Dispose() => transport.Dispose();

    private static Uri AsBase(Uri server) => Referrals.IsWebUrl(server) && server is { Query: "", Fragment: "" }
        ? new Uri(server.AbsoluteUri.TrimEnd('/') + "/")
        : throw new ArgumentException("A server's URL starts with http:// or https://, and has no password or query, as in http://localhost:8161.");

    private Reply<T> Warned<T>(Reply<T> reply, List<string> faults)
    {
        foreach (var fault in faults)
        {
            warn?.Invoke($"Passed over {fault}");
        }

        return reply;
    }

    /// <summary>The successful response at the end of any referrals. Null if a resting server was spared.</summary>
    private async Task<Response?> FollowAsync(Request request, Uri first, bool sparesResting, CancellationToken cancellationToken)
    {
        var (server, url) = (first, new Uri(first.AbsoluteUri + request.Target));
        for (var referrals = 0; referrals <= Referrals.MostInARow; referrals++)
        {
            var isResting = slow.IsResting(server);
            if (isResting && sparesResting)
            {
                return null;
            }

            // Reads show it too, for the sake of private modules and higher limits.
            var showsToken = referrals == 0 && ReferenceEquals(first, servers[0]);
            var response = await ExchangeAsync(request, server, url, showsToken, wasReferred: referrals > 0, cancellationToken).ConfigureAwait(false);
            if (isResting)
            {
                slow.Answered(server);
            }

            if ((int)response.Status is 200 or 204 || (response.IsNotModified && request.Validator?.Server == server.AbsoluteUri))
            {
                return response;
            }

            if ((int)response.Status is not (301 or 302 or 307 or 308) || response.Location is null)
            {
                throw response.AsRefusal() ?? (Exception)new InvalidDataException(response.Describe());
            }

            if (request.IsWrite || !Uri.TryCreate(url, response.Location, out url) || !Referrals.MayFollow(url))
            {
                throw new InvalidDataException($"It referred to {response.Location}, where {(request.IsWrite ? "a write" : "the client")} does not follow.");
            }

            server = Referrals.ServerOf(url, request);
        }

        throw new InvalidDataException($"It led to more than {Referrals.MostInARow} referrals.");
    }

    private async Task<Response> ExchangeAsync(Request request, Uri server, Uri url, bool showsToken, bool wasReferred, CancellationToken cancellationToken)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            return await transport.SendAsync(request, server, url, showsToken ? token : null, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception exception) when (exception is HttpRequestException or IOException or TimeoutException)
        {
            cancellationToken.ThrowIfCancellationRequested();
            slow.Failed(server, Stopwatch.GetElapsedTime(start), exception is TimeoutException);
            var cause = exception.GetBaseException().Message.TrimEnd('.');
            throw new InvalidDataException(wasReferred ? $"It referred to {server}: {cause}." : $"{cause}.");
        }
    }
}
