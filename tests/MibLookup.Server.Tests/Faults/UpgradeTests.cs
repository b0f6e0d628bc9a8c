using MibLookup.Model;
using MibLookup.Server.Tests.Support;
using MibLookup.Store;
using MibLookup.Store.Sqlite;

namespace MibLookup.Server.Tests.Faults;

public sealed class UpgradeTests
{
    [Fact]
    public async Task After_an_upgrade_the_server_is_ready_at_once_and_says_that_it_compiles_again()
    {
        using var folder = new TempFolder();
        var data = new DataFolder(folder.Path);
        MibStore.Open(folder.Path).Dispose();
        new Session(data.Database, "UPDATE Editions SET CompilerVersion = 1; UPDATE Items SET Description = 'Misread.';").Dispose();

        using var holdingItUp = data.LockForChange(CancellationToken.None);
        await using var server = await RunningServer.StartAsync(settings => settings with { Data = folder.Path }, waitUntilReady: false);
        async Task<string?> DescriptionAsync() => (await server.GetJsonAsync<LookupAnswer>("/oid/1.3.6.1.2.1.1.1.0")).Matches[0].Description;
        await Eventually.HoldsAsync(() => server.Log.Lines.Any(line => line.Contains("An earlier version compiled", StringComparison.Ordinal)), "the log tells");
        Assert.Equal(("ready\n", "Misread."), (await server.Http.GetStringAsync("/readyz"), await DescriptionAsync()));

        holdingItUp.Dispose();
        await server.WaitUntilReadyAsync();

        Assert.NotEqual("Misread.", await DescriptionAsync());
        Assert.Contains(server.Log.Lines, line => line.EndsWith("modules compiled again.", StringComparison.Ordinal));
    }
}
