using System.Collections.Concurrent;
using MibLookup.Benchmarks.Faults;
using MibLookup.Testing;

namespace MibLookup.Benchmarks;

/// <summary>
/// Readers without the token, an operator who uploads, imports and removes, and a real friend that comes and goes.
/// Names are ever new while the store keeps its size, so whatever grows in the server is a leak.
/// </summary>
internal sealed class MixedLoad(ServerUnderTest server, TempFolder folder, Dictionary<string, string> friendSettings) : IDisposable
{
    private const int Lasting = 200, InImport = 20, OfFriend = 8;

    private static readonly string[] Tabled = ["IF-MIB", "TCP-MIB", "UDP-MIB", "HOST-RESOURCES-MIB"];
    private static readonly string[] Words = ["interface errors", "pressure pipe", "storage size", "tcp connection state", "uptime"];

    private readonly HttpClient visitor = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = server.Http.BaseAddress };
    private readonly TempFolder friendFolder = new();
    private volatile List<NumberedModule> atFriend = NumberedModule.Range(0, OfFriend);
    private int numbered = Lasting;

    public ConcurrentDictionary<int, int> Statuses { get; } = new();

    public int Failures => Statuses.Where(pair => pair.Key >= 500).Sum(pair => pair.Value);

    public int Imports { get; private set; }

    public int Visits { get; private set; }

    public static Dictionary<string, string> Settings(string url, string friendUrl) =>
        new(ServerUnderTest.Befriending(friendUrl, url)) { ["MIBLOOKUP_URLS"] = url, ["MIBLOOKUP_FEDERATION__HEARTBEAT"] = "00:00:05" };

    public Task PrepareAsync() => ImportAsync(NumberedModule.Range(0, Lasting));

    public Task RunAsync(CancellationToken end) => Task.WhenAll(
        RepeatAsync(TimeSpan.FromMilliseconds(20), LookUpAsync, end),
        RepeatAsync(TimeSpan.FromMilliseconds(20), LookUpAsync, end),
        RepeatAsync(TimeSpan.FromMilliseconds(100), BrowseAsync, end),
        RepeatAsync(TimeSpan.FromMilliseconds(250), AskForCostlyWorkAsync, end),
        RepeatAsync(TimeSpan.FromSeconds(1), UploadAndRemoveAsync, end),
        RepeatAsync(TimeSpan.FromSeconds(15), ImportAndRemoveAsync, end),
        RepeatAsync(TimeSpan.FromSeconds(15), () => VisitAsync(end), end));

    public void Dispose()
    {
        visitor.Dispose();
        friendFolder.Dispose();
    }

    private static async Task RepeatAsync(TimeSpan pause, Func<Task> work, CancellationToken end)
    {
        while (!end.IsCancellationRequested)
        {
            await work();
            await PauseAsync(pause, end);
        }
    }

    private static async Task PauseAsync(TimeSpan time, CancellationToken end) => await Task.Delay(time, end).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    private static T OneOf<T>(params IReadOnlyList<T> choices) => choices[Random.Shared.Next(choices.Count)];

    private static NumberedModule AnyLasting() => new(Random.Shared.Next(Lasting));

    private static string InstanceIn(NumberedModule module) => $"{module.Identity}.{Random.Shared.Next(1, module.Objects)}.0";

    private List<NumberedModule> Next(int count) => NumberedModule.Range(Interlocked.Add(ref numbered, count) - count, count);

    private async Task CountAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        Statuses.AddOrUpdate((int)response.StatusCode, 1, (_, count) => count + 1);
    }

    private Task LookUpAsync() => CountAsync(visitor.GetAsync("/lookup?object=" + Random.Shared.Next(100) switch
    {
        < 50 => InstanceIn(AnyLasting()),
        < 70 => $"1.3.6.1.2.1.2.2.1.{Random.Shared.Next(1, 23)}.{Random.Shared.Next(1000)}&format={OneOf("json", "xml", "python")}",
        < 90 => AnyLasting().ObjectName(Random.Shared.Next(1, 20)),
        < 97 => InstanceIn(OneOf(atFriend)),
        _ => $"unknown{Random.Shared.Next()}",
    }));

    private Task BrowseAsync() => CountAsync(visitor.GetAsync(OneOf(
        $"/lookup?object={InstanceIn(AnyLasting())}&format=html", $"/modules/{AnyLasting().Name}?format=html", $"/modules/{AnyLasting().Name}/source",
        $"/search?q={OneOf(Words)}&format={OneOf("json", "html")}", "/modules?format=html", "/tree?format=html", "/directory", "/friends", "/metrics", "/downloads")));

    private Task AskForCostlyWorkAsync() => CountAsync(Random.Shared.Next(4) switch
    {
        0 => visitor.PostAsync("/lint", new StringContent(AnyLasting().Text)),
        1 => visitor.PostAsync("/translate", new StringContent(string.Concat(Enumerable.Range(0, 200).Select(_ => $".{InstanceIn(AnyLasting())} = INTEGER: 1\n")))),
        2 => visitor.GetAsync($"/modules/{OneOf(Tabled)}/diagram"),
        _ => visitor.GetAsync($"/modules/{AnyLasting().Name}/bundle"),
    });

    private async Task UploadAndRemoveAsync()
    {
        var module = Next(4)[0];
        await CountAsync(server.UploadAsync(module));
        await CountAsync(visitor.GetAsync($"/oid/{InstanceIn(module)}"));
        await CountAsync(server.RemoveAsync(module));
    }

    private async Task ImportAsync(List<NumberedModule> modules)
    {
        var files = NumberedModule.WriteAll(folder, modules);
        if (await ServerProcess.RunAsync(folder, ["import", files]) is { ExitCode: not 0 } failed)
        {
            throw new InvalidOperationException($"An import failed: {failed.Error}");
        }

        Directory.Delete(files, recursive: true);
    }

    private async Task ImportAndRemoveAsync()
    {
        var modules = Next(InImport);
        await ImportAsync(modules);
        Imports++;
        foreach (var module in modules)
        {
            await CountAsync(server.RemoveAsync(module));
        }
    }

    /// <summary>The friend starts, swaps its modules for new ones, stays a while, and then stops or is killed, in turn.</summary>
    private async Task VisitAsync(CancellationToken end)
    {
        using var friend = await ServerUnderTest.StartAsync(friendFolder, friendSettings);
        var modules = Next(OfFriend);
        foreach (var (old, fresh) in atFriend.Zip(modules))
        {
            (await friend.RemoveAsync(old)).Dispose();
            await CountAsync(friend.UploadAsync(fresh));
        }

        atFriend = modules;
        await PauseAsync(TimeSpan.FromSeconds(25), end);
        if (++Visits % 2 == 0)
        {
            await friend.Process.TerminateAsync();
        }
    }
}
