using System.Diagnostics;
using MibLookup.Model;
using MibLookup.Server.Throttling;

namespace MibLookup.Server.Remote;

/// <summary>Fetches the modules for one request's unknown OIDs. Each subtree is tried once, and all the waits together last one patience.</summary>
internal sealed class MissingModules(RemoteModules modules, TimeSpan patience, FetchAllowance allowance, HttpContext context)
{
    private const int MostSubtrees = 10_000;

    private readonly HashSet<Oid> tried = [];
    private readonly Stopwatch waited = new();
    private List<Oid> wanted = [];

    /// <summary>Modules may share a top node, so each arc below the nearest one counts as a subtree.</summary>
    public void Note(Oid oid)
    {
        if (waited.Elapsed < patience && tried.Count < MostSubtrees && modules.OfferedDepthOf(oid) is > 0 and var depth && tried.Add(oid.Prefix(Math.Min(oid.Length, depth + 1))))
        {
            wanted.Add(oid);
        }
    }

    /// <summary>Returns whether anything was asked for since the last call.</summary>
    public async Task<bool> FetchAsync()
    {
        if (wanted.Count == 0 || !allowance.Open(context))
        {
            return false;
        }

        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted);
        giveUp.CancelAfter(patience - waited.Elapsed);
        (var oids, wanted) = (wanted, []);
        waited.Start();
        await modules.EnsureOidsAsync(oids, giveUp.Token);
        waited.Stop();
        return true;
    }
}
