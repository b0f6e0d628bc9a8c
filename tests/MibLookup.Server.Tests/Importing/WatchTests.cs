using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Importing;

public class WatchTests
{
    [Fact]
    public async Task Files_that_appear_or_change_in_a_watched_folder_are_imported()
    {
        using var folder = new TempFolder();
        await using var server = await RunningServer.StartAsync(folder.Path);

        folder.Write("new/acme.txt", SampleMib.Module("ACME-MIB", "acme", 99));
        await Eventually.HoldsAsync(() => server.Store.Catalog.Lookup("acmeMIB") is LookupResult.Found, "the new file is imported");

        folder.Write("new/acme.txt", SampleMib.Module("ACME-MIB", "acme", 99, SampleMib.Object("added", "acmeMIB 1")));
        await Eventually.HoldsAsync(() => server.Store.Catalog.Lookup("added") is LookupResult.Found, "the changed file is imported");

        Assert.Equal(2, (await server.GetJsonAsync<MibModule>("/modules/ACME-MIB")).Items.Count);
    }
}
