using MibLookup.Benchmarks.Faults;

namespace MibLookup.Server.Tests.Faults;

public sealed class KillTests
{
    /// <summary>The series audits the store after each kill. The <c>kills</c> benchmark runs a long one.</summary>
    [Fact]
    public async Task A_kill_during_each_kind_of_work_loses_nothing_acknowledged_and_leaves_no_half_module()
    {
        var kills = await new KillSeries(seed: 7).RunAsync(count: 5).ToListAsync();

        Assert.Equal(Enum.GetValues<Work>(), kills.Select(kill => kill.Work));
        Assert.All(kills[1..], kill => Assert.NotEqual(0, kill.Acknowledged));
    }
}
