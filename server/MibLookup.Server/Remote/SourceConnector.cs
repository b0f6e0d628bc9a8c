using System.Net;
using System.Net.Sockets;
using MibLookup.Server.Hosting;

namespace MibLookup.Server.Remote;

/// <summary>Makes HTTP clients that connect only to the addresses that a level of trust allows.</summary>
internal static class SourceConnector
{
    /// <summary>Each level needs a client of its own: a pooled connection is used again without being judged again.</summary>
    public static HttpClient CreateClient(AddressScope trust, TimeSpan connectTime)
    {
        var handler = new SocketsHttpHandler
        {
            // A proxy or a redirect would reach an address that nobody has judged.
            UseProxy = false,
            AllowAutoRedirect = false,
            UseCookies = false,
            AutomaticDecompression = DecompressionMethods.GZip | DecompressionMethods.Brotli,
            ConnectTimeout = connectTime,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            ConnectCallback = (context, cancellation) => ConnectAsync(context.DnsEndPoint, trust, cancellation),
        };
        var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        client.DefaultRequestHeaders.TryAddWithoutValidation("User-Agent", $"miblookup-server/{ProductVersion.Text}");
        return client;
    }

    /// <summary>Those of a host's addresses that may be connected to.</summary>
    /// <exception cref="HttpRequestException">There are none.</exception>
    public static IPAddress[] Permitted(IPAddress[] addresses, AddressScope trust) =>
        Array.FindAll(addresses, address => SourceAddresses.MayConnect(address, trust)) is [_, ..] permitted
            ? permitted
            : throw new HttpRequestException($"It may not lead this server to {string.Join(" or ", addresses.AsEnumerable())}.");

    public static async Task<IPAddress[]> ResolveAsync(string host, CancellationToken cancellation) =>
        IPAddress.TryParse(host, out var literal) ? [literal] : await Dns.GetHostAddressesAsync(host, cancellation);

    // The socket gets the very addresses that were judged, so a second answer from the DNS cannot differ from the first.
    private static async ValueTask<Stream> ConnectAsync(DnsEndPoint server, AddressScope trust, CancellationToken cancellation)
    {
        var addresses = Permitted(await ResolveAsync(server.Host, cancellation), trust);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, server.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
