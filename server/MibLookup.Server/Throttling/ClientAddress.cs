using System.Net;
using System.Net.Sockets;

namespace MibLookup.Server.Throttling;

internal static class ClientAddress
{
    private const int SubscriberBits = 64;

    /// <summary>Who a request counts against.</summary>
    public static string Of(HttpContext context) => Of(context.Connection.RemoteIpAddress);

    /// <summary>One IPv6 subscriber has a whole /64 to send from (RFC 6177), so that is one client.</summary>
    public static string Of(IPAddress? address)
    {
        if (address is not { AddressFamily: AddressFamily.InterNetworkV6 } || IPAddress.IsLoopback(address))
        {
            return address?.ToString() ?? "a Unix socket";
        }

        if (address.IsIPv4MappedToIPv6)
        {
            return address.MapToIPv4().ToString();
        }

        var bytes = address.GetAddressBytes();
        bytes.AsSpan(SubscriberBits / 8).Clear();
        return $"{new IPAddress(bytes)}/{SubscriberBits}";
    }
}
