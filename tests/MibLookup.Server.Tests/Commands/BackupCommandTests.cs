using MibLookup.Benchmarks.Faults;

namespace MibLookup.Server.Tests.Commands;

public sealed class BackupCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_backup_made_while_serving_and_importing_restores_the_modules_the_notes_and_the_directory()
    {
        var (kept, announced, afterwards) = (new NumberedModule(4), new NumberedModule(8), new NumberedModule(12));
        await using var friend = await ScriptedFriend.StartAsync();
        var settings = ServerUnderTest.Befriending(friend.Url);
        using (var server = await ServerUnderTest.StartAsync(folder, settings))
        {
            (await server.UploadAsync(kept)).EnsureSuccessStatusCode();
            (await server.Http.PutAsync($"/notes/{kept.Name}/{kept.ObjectName(1)}/hint/en", new StringContent("Mind the valve."))).EnsureSuccessStatusCode();
            (await friend.AnnounceAsync(server.Http, [announced])).EnsureSuccessStatusCode();

            var backup = ServerProcess.RunAsync(folder, ["backup", "backup.db"]);
            for (var number = 100; !backup.IsCompleted; number++)
            {
                (await server.UploadAsync(new NumberedModule(number))).EnsureSuccessStatusCode();
            }

            Assert.Equal((0, ""), ((await backup).ExitCode, (await backup).Error));
            (await server.UploadAsync(afterwards)).EnsureSuccessStatusCode();
            (await server.RemoveAsync(kept)).EnsureSuccessStatusCode();
            var refused = await ServerProcess.RunAsync(folder, ["restore", "backup.db"]);
            Assert.Equal((1, true), (refused.ExitCode, refused.Error.Contains("Stop the server", StringComparison.Ordinal)));
            server.Process.Kill();
        }

        var restore = await ServerProcess.RunAsync(folder, ["restore", "backup.db"]);

        Assert.Equal((0, ""), (restore.ExitCode, restore.Error));
        StoreAudit.Check(folder.PathTo("data"), new Promises { Stored = { kept }, Announced = { announced }, Removed = { afterwards } });
        using var restored = await ServerUnderTest.StartAsync(folder, settings);
        Assert.Contains("Mind the valve.", await restored.Http.GetStringAsync("/notes"));
        Assert.Contains(kept.ObjectName(1), await restored.Http.GetStringAsync("/search?q=valve"));
        Assert.Contains(announced.Name, await restored.Http.GetStringAsync("/directory"));
    }

    [Theory]
    [InlineData("backup.db", 1, "There is no store in")]
    [InlineData("--force", 2, "--force")]
    public async Task A_backup_that_cannot_be_meant_creates_nothing(string argument, int status, string cause)
    {
        var result = await ServerProcess.RunAsync(folder, ["backup", argument]);

        Assert.Equal(status, result.ExitCode);
        Assert.Contains(cause, result.Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }
}
