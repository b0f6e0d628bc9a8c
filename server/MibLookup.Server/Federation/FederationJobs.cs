using MibLookup.Federation;
using MibLookup.Server.Settings;
using MibLookup.Store;
using Quartz;

namespace MibLookup.Server.Federation;

/// <summary>What the federation does as time passes.</summary>
internal static class FederationJobs
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestUpkeepInterval = TimeSpan.FromMinutes(10);

    public static void AddFederationJobs(this IServiceCollection services, FederationSettings settings)
    {
        // An entry is renewed at half its life, so a tenth of that life is often enough to look.
        var upkeep = TimeSpan.FromTicks(Math.Clamp(settings.Timeout.Ticks / 10, PollInterval.Ticks, LongestUpkeepInterval.Ticks));
        var clock = new SteadyClock(TimeProvider.System);
        services.AddLogging(logging => logging.AddFilter(nameof(Quartz), LogLevel.Warning));
        services.AddQuartz(quartz =>
        {
            // Counted from the end of the run before, so a job neither overlaps itself nor makes up for runs that it missed.
            void Every(TimeSpan interval, string name, Delegate job) => quartz.ScheduleJob(name, job, trigger => trigger
                .StartAt(clock.GetUtcNow() + interval)
                .WithSimpleSchedule(schedule => schedule.WithInterval(interval).RepeatForever().MeasureIntervalFromCompletion()
                    .WithMisfireInstruction(SimpleTriggerMisfireInstruction.NowWithExistingCount)));

            // Schedulers belong to their container, so several servers in one process need no names of their own.
            quartz.UseTimeProvider(clock);
            Every(PollInterval, "announce", AnnounceAsync);
            Every(PollInterval, "retry", Retry);
            Every(settings.Heartbeat, "heartbeat", (PeerThread peer) => ChangeAsync(peer, (state, now) => state.Heartbeat(now)));
            Every(upkeep, "expire", (PeerThread peer) => ChangeAsync(peer, (state, now) => state.Expire(now)));
            Every(upkeep, "refresh", (PeerThread peer) => ChangeAsync(peer, (state, now) => state.Refresh(now)));
        });
        services.AddQuartzHostedService(options => options.WaitForJobsToComplete = true);
    }

    private static Task AnnounceAsync(PeerThread peer, LocalModules local) =>
        local.AreDue ? ChangeAsync(peer, (state, now) => state.SetLocalModules(local.Read(), now)) : Task.CompletedTask;

    private static void Retry(Outboxes outboxes, Friendships friends)
    {
        outboxes.RetryWhatIsDue();
        foreach (var friend in friends.All)
        {
            friend.Review();
        }
    }

    private static async Task ChangeAsync(PeerThread peer, Action<Peer, DateTime> change)
    {
        try
        {
            await peer.ChangeAsync(change);
        }
        catch (StoreException)
        {
            // The peer's thread has logged it, and the job runs again.
        }
    }
}
