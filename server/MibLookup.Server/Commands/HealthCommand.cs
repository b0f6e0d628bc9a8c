using System.CommandLine;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Net.Sockets;

namespace MibLookup.Server.Commands;

/// <summary>A probe for where there is no curl, as in the container image.</summary>
internal static class HealthCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    public static Command Create(SettingOptions options)
    {
        var ready = new Option<bool>("--ready") { Description = "Also require that the start-up import has finished." };
        var command = new Command("health", "Check that the server with these settings is answering.") { options.Urls, ready };
        command.SetAction((call, cancellation) => RunAsync(options.LoadSettings(call).Urls[0], call.GetValue(ready) ? "readyz" : "healthz", cancellation));
        return command;
    }

    /// <summary>Where a program on this machine reaches a server that listens at the address.</summary>
    public static EndPoint EndPointOf(BindingAddress address) =>
        address.IsUnixPipe ? new UnixDomainSocketEndPoint(address.UnixPipePath) : new IPEndPoint(
            !IPAddress.TryParse(address.Host, out var host) || host.Equals(IPAddress.Any) ? IPAddress.Loopback
            : host.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback
            : host,
            address.Port);

    private static async Task<int> RunAsync(string url, string route, CancellationToken cancellation)
    {
        var address = BindingAddress.Parse(url);
        using var http = CreateClient(EndPointOf(address));
        try
        {
            using var response = await http.GetAsync($"{address.Scheme}://localhost/{route}", cancellation);
            if (response.StatusCode != HttpStatusCode.OK)
            {
                throw new IOException($"The server at {url} answers /{route} with {(int)response.StatusCode}.");
            }
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException { InnerException: TimeoutException })
        {
            var reason = failure is HttpRequestException ? failure.GetBaseException().Message.TrimEnd('.') : $"it is silent for {Patience.TotalSeconds} seconds";
            throw new IOException($"No server answers at {url}: {reason}.", failure);
        }

        Console.WriteLine($"The server at {url} is {(route == "readyz" ? "ready" : "alive")}.");
        return ExitStatus.Done;
    }

    [SuppressMessage("Security", "CA5359", Justification = "The certificate is for the public name, not this machine's address, and nothing secret is sent.")]
    private static HttpClient CreateClient(EndPoint server)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, ConnectCallback = (_, cancellation) => ConnectAsync(server, cancellation) };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, _, _, _) => true;
        return new HttpClient(handler) { Timeout = Patience };
    }

    private static async ValueTask<Stream> ConnectAsync(EndPoint server, CancellationToken cancellation)
    {
        var socket = new Socket(server.AddressFamily, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(server, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
