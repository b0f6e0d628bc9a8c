using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Federation;

internal static class FriendChecks
{
    /// <summary>Waits until <c>/friends</c> shows the server's first friend in a state.</summary>
    public static async Task<FriendSummary> WaitForStateAsync(this RunningServer server, FriendStatus state)
    {
        FriendSummary? friend = null;
        await Eventually.HoldsAsync(
            async () => (friend = (await server.GetJsonAsync<FriendList>("/friends")).Friends[0]).State == state, $"the friend is {state}");
        return friend!;
    }

    public static List<string> Warnings(this RunningServer server, string containing) =>
        [.. server.Log.Lines.Where(line => line.StartsWith("Warning", StringComparison.Ordinal) && line.Contains(containing, StringComparison.Ordinal))];
}
