using System.Net.Sockets;
using MibLookup.Server.Settings;

namespace MibLookup.Server.Remote;

/// <summary>Tells how far a friend's announcements may lead: into private networks only if the operator put the friend there.</summary>
internal sealed class FriendTrust(ServerSettings settings, RemoteLimits limits, TimeProvider clock)
{
    private readonly HashSet<string> friends = new(settings.Federation.Friends.Select(friend => friend.Url), StringComparer.OrdinalIgnoreCase);
    private readonly Memo<string, AddressScope> resolved = new(clock, settings.Federation.Friends.Count);

    /// <param name="friend">The directory may still name one that the operator has removed. That one has no trust left.</param>
    public async ValueTask<AddressScope> OfAsync(string friend, CancellationToken cancellation)
    {
        if (!friends.Contains(friend))
        {
            return AddressScope.Public;
        }

        return SourceAddresses.ScopeOf(friend) == AddressScope.Private ? AddressScope.Private
            : resolved.TryGet(friend, out var scope) ? scope
            : resolved.Set(friend, await ResolveAsync(friend, cancellation), limits.MissTime);
    }

    private static async Task<AddressScope> ResolveAsync(string friend, CancellationToken cancellation)
    {
        try
        {
            var addresses = await SourceConnector.ResolveAsync(new Uri(friend).IdnHost, cancellation);
            return addresses.Length > 0 && Array.TrueForAll(addresses, address => SourceAddresses.ScopeOf(address) == AddressScope.Private)
                ? AddressScope.Private
                : AddressScope.Public;
        }
        catch (SocketException)
        {
            return AddressScope.Public;
        }
    }
}
