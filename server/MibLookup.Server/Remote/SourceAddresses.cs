using System.Net;
using System.Net.Sockets;

namespace MibLookup.Server.Remote;

/// <summary>Who can be reached at an address.</summary>
internal enum AddressScope
{
    Public,

    /// <summary>This machine or its network.</summary>
    Private,

    /// <summary>No server lives there, or one that no peer may make us call, such as a cloud's metadata service.</summary>
    Forbidden,
}

/// <summary>Judges the addresses that peers announce, which are untrusted input. Nothing here does I/O.</summary>
internal static class SourceAddresses
{
    // From IANA's special-purpose address registries. The first range that holds an address decides.
    private static readonly (IPNetwork Range, AddressScope Scope)[] Ranges =
    [
        // Metadata services that lie outside the link-local ranges.
        .. Of(AddressScope.Forbidden, "100.100.100.200/32", "168.63.129.16/32", "fd00:ec2::/32", "fd20:ce::254/128"),
        .. Of(AddressScope.Forbidden, "0.0.0.0/8", "169.254.0.0/16", "192.0.0.0/24", "224.0.0.0/3", "2001::/32"),
        .. Of(AddressScope.Private, "127.0.0.0/8", "10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "198.18.0.0/15"),
        .. Of(AddressScope.Private, "::1/128", "fc00::/7", "fec0::/10"),
        .. Of(AddressScope.Public, "0.0.0.0/0", "2000::/3"),
    ];

    // IPv6 ranges that stand for an IPv4 address (NAT64, 6to4), with the byte at which that starts.
    private static readonly (IPNetwork Range, int Offset)[] Translations = [(IPNetwork.Parse("64:ff9b::/96"), 12), (IPNetwork.Parse("2002::/16"), 2)];

    // Names that the public DNS does not answer.
    private static readonly string[] PrivateDomains = [".localhost", ".localdomain", ".local", ".internal", ".home.arpa", ".lan"];

    /// <summary>Whether an entry with this source may be stored and forwarded when it comes from this friend.</summary>
    /// <remarks>It goes by spelling alone. What a name resolves to is judged on connecting, by <see cref="MayConnect"/>.</remarks>
    public static bool MayBeAnnouncedBy(string friendUrl, string sourceUrl) => ScopeOf(sourceUrl) switch
    {
        AddressScope.Public => true,
        AddressScope.Private => ScopeOf(friendUrl) == AddressScope.Private,
        _ => false,
    };

    /// <param name="trust">The scope of the friend that announced the source.</param>
    public static bool MayConnect(IPAddress address, AddressScope trust) => ScopeOf(address) switch
    {
        AddressScope.Public => true,
        AddressScope.Private => trust == AddressScope.Private,
        _ => false,
    };

    /// <summary>The scope that a server's URL shows by its spelling.</summary>
    public static AddressScope ScopeOf(string url)
    {
        // A query or a fragment would swallow the route that is appended, and leave the whole request to the announcer.
        if (url.AsSpan().ContainsAny('?', '#') || !Uri.TryCreate(url, UriKind.Absolute, out var uri)
            || uri is not { Scheme: "http" or "https", UserInfo: "" } || HostOf(uri) is not { } host)
        {
            return AddressScope.Forbidden;
        }

        if (IPAddress.TryParse(host, out var address))
        {
            return ScopeOf(address);
        }

        return !host.Contains('.') || PrivateDomains.Any(domain => host.EndsWith(domain, StringComparison.OrdinalIgnoreCase))
            ? AddressScope.Private
            : AddressScope.Public;
    }

    public static AddressScope ScopeOf(IPAddress address)
    {
        var plain = Untranslated(address);
        foreach (var (range, scope) in Ranges)
        {
            if (range.Contains(plain))
            {
                return scope;
            }
        }

        return AddressScope.Forbidden;
    }

    private static string? HostOf(Uri uri)
    {
        try
        {
            return uri.IdnHost.TrimEnd('.');
        }
        catch (UriFormatException)
        {
            return null;
        }
    }

    private static IPAddress Untranslated(IPAddress address)
    {
        if (address.AddressFamily == AddressFamily.InterNetwork)
        {
            return address;
        }

        foreach (var (range, offset) in Translations)
        {
            if (range.Contains(address))
            {
                return new IPAddress(address.GetAddressBytes().AsSpan(offset, 4));
            }
        }

        return address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
    }

    private static IEnumerable<(IPNetwork, AddressScope)> Of(AddressScope scope, params string[] ranges) =>
        ranges.Select(range => (IPNetwork.Parse(range), scope));
}
