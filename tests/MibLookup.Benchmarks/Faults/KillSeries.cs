using System.Net;
using MibLookup.Testing;
using Xunit;

namespace MibLookup.Benchmarks.Faults;

internal enum Work
{
    FirstStart,
    Import,
    Uploads,
    Removals,
    Exchange,
}

/// <param name="WasMidWork">The program had begun on the store, and had a start, a command or a request still to acknowledge.</param>
/// <param name="LeftWork">The store itself showed the interruption, by a part of the schema or by sources still to be compiled.</param>
/// <param name="Acknowledged">The modules, removals and directory entries that were checked for.</param>
internal sealed record Kill(Work Work, bool WasMidWork, bool LeftWork, int Acknowledged);

/// <summary>
/// Kills the real program at random moments, and audits its store after each. A store lives through one kill of each
/// kind of work, so each start but the first also has to recover from a kill.
/// </summary>
internal sealed class KillSeries(int seed)
{
    private const int ModulesInImport = 60, ModulesInMessage = 4, KilledStatus = 137;

    private readonly Random random = new(seed);

    // The span that a kill's moment is drawn from. It shrinks when the work ends first, and grows when work that has an end does not,
    // so it comes to fit any machine.
    private readonly Dictionary<Work, double> windowSeconds = Enum.GetValues<Work>().ToDictionary(work => work, work => work is Work.Uploads or Work.Removals ? 0.6 : 1.5);

    private Promises promises = new();
    private int numbered;

    public async IAsyncEnumerable<Kill> RunAsync(int count)
    {
        await using var friend = await ScriptedFriend.StartAsync();
        foreach (var life in Enumerable.Range(0, count).Chunk(windowSeconds.Count))
        {
            using var folder = new TempFolder();
            promises = new Promises();
            foreach (var work in Enum.GetValues<Work>().Take(life.Length))
            {
                var delay = TimeSpan.FromSeconds(random.NextDouble() * windowSeconds[work]);
                var wasMidWork = await (work switch
                {
                    Work.FirstStart => KillFirstStartAsync(folder, delay),
                    Work.Import => KillImportAsync(folder, delay),
                    Work.Uploads => KillServerAsync(folder, delay, settings: [], UploadAsync),
                    Work.Removals => KillServerAsync(folder, delay, settings: [], RemoveAsync),
                    _ => KillServerAsync(folder, delay, Mirroring(friend), server => AnnounceAsync(server, friend)),
                });
                windowSeconds[work] *= wasMidWork ? (work is Work.FirstStart or Work.Import ? 1.08 : 1) : 0.7;
                var leftWork = StoreAudit.Check(folder.PathTo("data"), promises);
                yield return new Kill(work, wasMidWork, leftWork, promises.Stored.Count + promises.Removed.Count + promises.Announced.Count);
            }
        }
    }

    private static Dictionary<string, string> Mirroring(ScriptedFriend friend) =>
        new(ServerUnderTest.Befriending(friend.Url)) { ["MIBLOOKUP_FEDERATION__MIRROR"] = "true" };

    /// <summary>The delay counts from when a file appears, since a kill while the runtime loads would show nothing.</summary>
    private static async Task<ToolResult> KillAfterAsync(ServerProcess process, string file, TimeSpan delay)
    {
        var exit = process.WaitForExitAsync();
        while (!File.Exists(file) && !exit.IsCompleted)
        {
            await Task.Delay(2);
        }

        await Task.WhenAny(exit, Task.Delay(delay));
        process.Kill();
        return await exit;
    }

    private static async Task<bool> KillFirstStartAsync(TempFolder folder, TimeSpan delay)
    {
        using var server = ServerProcess.Start(folder, ["--urls", "http://127.0.0.1:0"]);
        var result = await KillAfterAsync(server, folder.PathTo("data/miblookup.db"), delay);
        Assert.True(result.ExitCode == KilledStatus, result.Error);
        return !result.Output.Contains("listening on", StringComparison.Ordinal);
    }

    /// <param name="step">Sends one request and notes what it acknowledges. False if there is none left to send.</param>
    private static async Task<bool> KillServerAsync(TempFolder folder, TimeSpan delay, Dictionary<string, string> settings, Func<ServerUnderTest, Task<bool>> step)
    {
        using var server = await ServerUnderTest.StartAsync(folder, settings);

        // The first request spends its time loading code.
        await step(server);
        var stepping = StepUntilCutOffAsync();
        await Task.WhenAny(stepping, Task.Delay(delay));
        server.Process.Kill();
        var wasCutOff = await stepping;
        var result = await server.Process.WaitForExitAsync();
        Assert.True(result.ExitCode == KilledStatus && !result.Output.Contains(" error: ", StringComparison.Ordinal), result.Output + result.Error);
        return wasCutOff;

        async Task<bool> StepUntilCutOffAsync()
        {
            try
            {
                while (await step(server))
                {
                }

                return false;
            }
            catch (Exception failure) when (failure is HttpRequestException or System.Net.Sockets.SocketException)
            {
                return true;
            }
        }
    }

    private static async Task ExpectAsync(HttpStatusCode status, Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        Assert.True(response.StatusCode == status, $"{response.StatusCode}: {await response.Content.ReadAsStringAsync()}");
    }

    private List<NumberedModule> Next(int count) => NumberedModule.Range((numbered += count) - count, count);

    private async Task<bool> KillImportAsync(TempFolder folder, TimeSpan delay)
    {
        var (earlier, modules) = (Next(ModulesInImport), Next(ModulesInImport));
        Acknowledge(await ServerProcess.RunAsync(folder, ["import", NumberedModule.WriteAll(folder, earlier)]), earlier);

        using var import = ServerProcess.Start(folder, ["import", NumberedModule.WriteAll(folder, modules)]);
        var result = await KillAfterAsync(import, folder.PathTo("data/miblookup.db-wal"), delay);
        if (result.ExitCode != KilledStatus)
        {
            Acknowledge(result, modules);
        }

        return result is { ExitCode: KilledStatus, Output: "" };
    }

    private void Acknowledge(ToolResult import, List<NumberedModule> modules)
    {
        // Status 1 comes of a module whose host an earlier kill has cost.
        Assert.True(import.ExitCode <= 1 && import.Output.StartsWith("Imported", StringComparison.Ordinal), import.Error);
        promises.Stored.UnionWith(modules);
    }

    private async Task<bool> UploadAsync(ServerUnderTest server)
    {
        var module = Next(1)[0];
        await ExpectAsync(HttpStatusCode.OK, server.UploadAsync(module));
        return promises.Stored.Add(module);
    }

    private async Task<bool> RemoveAsync(ServerUnderTest server)
    {
        if (promises.Stored.MinBy(stored => stored.Number) is not { } module)
        {
            return false;
        }

        promises.Stored.Remove(module);
        await ExpectAsync(HttpStatusCode.NoContent, server.RemoveAsync(module));
        return promises.Removed.Add(module);
    }

    private async Task<bool> AnnounceAsync(ServerUnderTest server, ScriptedFriend friend)
    {
        // Whole groups, so that the mirror never fetches a removed module as the import of a new one.
        numbered += (ModulesInMessage - (numbered % ModulesInMessage)) % ModulesInMessage;
        var modules = Next(ModulesInMessage);
        await ExpectAsync(HttpStatusCode.NoContent, friend.AnnounceAsync(server.Http, modules));
        promises.Announced.UnionWith(modules);
        return true;
    }
}
