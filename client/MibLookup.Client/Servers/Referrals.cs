using System.Net;

namespace MibLookup.Client.Servers;

/// <summary>Which redirects the client follows.</summary>
internal static class Referrals
{
    public const int MostInARow = 5;

    public static bool IsWebUrl(Uri url) => url is { IsAbsoluteUri: true, Scheme: "http" or "https", UserInfo: "" };

    /// <summary>No MIB server has a link-local address, and clouds' metadata services do.</summary>
    public static bool MayFollow(Uri url) => IsWebUrl(url) && !(IPAddress.TryParse(url.DnsSafeHost, out var address) && IsLinkLocal(address));

    /// <summary>The URL of the server that a request was sent on to. A referral keeps the route, so the server's URL is what comes before it.</summary>
    public static Uri ServerOf(Uri url, Request request)
    {
        var (whole, route) = (url.GetLeftPart(UriPartial.Path), "/" + request.Target.Split('?')[0]);
        return new Uri(whole.EndsWith(route, StringComparison.Ordinal) && url.AbsolutePath.Length >= route.Length ? whole[..^(route.Length - 1)] : url.GetLeftPart(UriPartial.Authority));
    }

    private static bool IsLinkLocal(IPAddress address) =>
        address.IsIPv6LinkLocal || (address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address).GetAddressBytes() is [169, 254, _, _];
}
