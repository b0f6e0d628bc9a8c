using MibLookup.Model;
using MibLookup.Server.Federation;
using MibLookup.Server.Hosting;
using MibLookup.Server.Importing;
using MibLookup.Server.Settings;
using MibLookup.Store;
using Prometheus;

namespace MibLookup.Server.Monitoring;

/// <summary>The gauges, which are read when they are asked for. Anyone may ask, so private modules are not counted.</summary>
internal sealed class StateMetrics(IMetricFactory metrics, MibStore store, ServerSettings settings, WatchedImport import, Friendships friends, TimeProvider clock)
{
    // Counting reads every edition's row.
    private readonly Memo<bool, CatalogTotals> totals = new(clock, capacity: 1);

    public void Update()
    {
        var version = store.PublicCatalog.Version;
        var held = totals.TryGet(true, out var known, version) ? known : totals.Set(true, store.PublicCatalog.Totals(), TimeSpan.FromHours(1), version);
        Gauge("build_info", "Always 1. The label is the server's version.", "version").WithLabels(ProductVersion.Text).Set(1);
        Gauge("ready", "1 once the start-up import has finished.").Set(import.State == StartupImportState.Finished ? 1 : 0);
        Gauge("modules", "The modules that the server answers from.").Set(held.Modules);
        Gauge("items", "The items that they define.").Set(held.Items);
        Gauge("disk_free_bytes", "The space that is left for the store.").Set(FreeBytes());
        foreach (var friend in friends.Summarize(forOperator: false).Friends)
        {
            Gauge("friend_up", "1 while the friendship is in order.", "friend").WithLabels(friend.Url).Set(friend.State == FriendStatus.Ok ? 1 : 0);
            Gauge("friend_entries", "The directory's entries that came through the friend.", "friend").WithLabels(friend.Url).Set(friend.Entries);
        }
    }

    private Gauge Gauge(string name, string help, params string[] labels) => metrics.CreateGauge($"miblookup_{name}", help, labels);

    private double FreeBytes()
    {
        try
        {
            return new DriveInfo(settings.Data).AvailableFreeSpace;
        }
        catch (Exception unknown) when (unknown is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return double.NaN;
        }
    }
}
