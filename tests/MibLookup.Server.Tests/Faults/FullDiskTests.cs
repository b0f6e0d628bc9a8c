using System.Net;
using MibLookup.Benchmarks.Faults;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Faults;

public sealed class FullDiskTests : IDisposable
{
    // Enough for the index of SQLite's log, and for no module.
    private const long Room = 40_000;

    private readonly TempFolder folder = new();
    private readonly NumberedModule earlier = new(4), later = new(8);

    public FullDiskTests()
    {
        using var store = Store.MibStore.Open(folder.PathTo("data"));
        store.Import([NumberedModule.WriteAll(folder, [earlier])]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_server_starts_and_answers_on_a_full_disk_refuses_writes_with_507_and_takes_them_once_there_is_room()
    {
        await using var friend = await ScriptedFriend.StartAsync();
        using var server = await ServerUnderTest.StartAsync(folder, ServerUnderTest.Befriending(friend.Url), Room);
        var large = new string('\n', 1_000_000);
        Func<Task<HttpResponseMessage>>[] writes =
        [
            () => server.UploadAsync(later),
            () => server.Http.PutAsync($"/notes/{earlier.Name}/{earlier.ObjectName(1)}/hint/en", new StringContent("Mind the valve.")),
            () => friend.AnnounceAsync(server.Http, NumberedModule.Range(100, 100)),
            () => server.Http.PostAsync("/lint", new StringContent(later.Text + large)),
        ];

        foreach (var write in writes.Append(() => server.RemoveAsync(earlier)))
        {
            using var refused = await write();
            var problem = await refused.ReadProblemAsync(HttpStatusCode.InsufficientStorage);
            Assert.Contains("is full", problem.Detail);
            Assert.DoesNotContain(folder.Path, problem.Detail);
            Assert.Contains(earlier.ObjectName(1), await server.Http.GetStringAsync($"/oid/{earlier.Identity}.1.0"));
        }

        await server.Process.LiftFileSizeLimitAsync();
        foreach (var write in writes)
        {
            using var taken = await write();
            Assert.True(taken.IsSuccessStatusCode, await taken.Content.ReadAsStringAsync());
        }

        var result = await server.Process.TerminateAsync();
        Assert.Equal(0, result.ExitCode);
        Assert.Matches("error: POST /modules failed. .*miblookup.db: the disk is full", result.Output);
        Assert.DoesNotContain("Exception", result.Output);
        StoreAudit.Check(folder.PathTo("data"), new Promises { Stored = { earlier, later } });
    }

    [Theory]
    [InlineData("import from-8", Room)]
    [InlineData("backup backup.db", Room)]
    [InlineData("serve --urls http://127.0.0.1:0 --data new", 0)]
    public async Task A_command_on_a_full_disk_says_so_in_one_line_and_harms_nothing(string arguments, long room)
    {
        NumberedModule.WriteAll(folder, [later]);

        var result = await ServerProcess.RunAsync(folder, arguments.Split(' '), fileSizeLimit: room);

        Assert.Equal((1, ""), (result.ExitCode, result.Output));
        Assert.Contains("the disk is full", Assert.Single(result.Error.TrimEnd().Split('\n')));
        Assert.Empty(Directory.GetFiles(folder.Path));
        StoreAudit.Check(folder.PathTo("data"), new Promises { Stored = { earlier } });
    }
}
