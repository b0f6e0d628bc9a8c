using System.Text;
using MibLookup.Client.Tests.Support;

namespace MibLookup.Client.Tests;

public sealed class PrivateModuleTests(RealServer server) : ClientTest
{
    [Fact]
    public async Task The_token_shows_a_private_module_and_only_its_holder_can_read_the_cached_copy()
    {
        using var holder = Client(server.Url);
        await holder.UploadAsync(new MemoryStream(Encoding.UTF8.GetBytes(SampleMib.Module("LAB-MIB", "lab", 9070, SampleMib.Object("labHeat", "labMIB 1")))));
        using var stranger = new MibLookupClient(new MibLookupOptions { Servers = { server.Url }, CacheDirectory = null, Timeout = TimeSpan.FromMinutes(2) });

        await Assert.ThrowsAsync<MibNotFoundException>(() => stranger.LookupAsync("labHeat"));
        Assert.Equal("LAB-MIB", (await holder.LookupAsync("labHeat")).Value.Matches[0].Module);
        Assert.Equal("LAB-MIB::labHeat.0 = INTEGER: 1\n", await AnnotateAsync(holder, ".1.3.6.1.4.1.9070.1.0 = INTEGER: 1\n"));
        Assert.Empty(Warnings);
        if (!OperatingSystem.IsWindows())
        {
            var copy = Assert.Single(Directory.GetFiles(CacheFolder, "*", SearchOption.AllDirectories));
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(copy));
        }
    }
}
