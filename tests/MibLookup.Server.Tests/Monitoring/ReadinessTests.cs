using System.Net;
using MibLookup.Model;
using MibLookup.Server.Importing;
using MibLookup.Server.Tests.Support;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace MibLookup.Server.Tests.Monitoring;

public sealed class ReadinessTests
{
    [Fact]
    public async Task The_server_answers_during_the_start_up_import_and_is_ready_after_it()
    {
        using var folder = new TempFolder();
        var file = folder.Write("ACME-MIB", SampleMib.Module("ACME-MIB", "acme", 32473));
        var gate = new TaskCompletionSource();
        await using var server = await RunningServer.StartAsync(
            settings => settings with { Mibs = [file] },
            services => services.AddSingleton<ILogger<WatchedImport>>(new HoldingLog(gate.Task)),
            waitUntilReady: false);
        try
        {
            Assert.Contains("still running", (await server.GetProblemAsync("/readyz", HttpStatusCode.ServiceUnavailable)).Detail);
            Assert.Equal("alive\n", await server.Http.GetStringAsync("/healthz?probe=1"));
            Assert.NotEmpty((await server.GetJsonAsync<LookupAnswer>("/lookup?object=ifTable")).Matches);
        }
        finally
        {
            gate.SetResult();
        }

        await server.WaitUntilReadyAsync();

        Assert.Equal("ready\n", await server.Http.GetStringAsync("/readyz"));
        Assert.NotEmpty((await server.GetJsonAsync<LookupAnswer>("/lookup?object=acmeMIB")).Matches);
    }

    [Fact]
    public async Task A_file_that_does_not_compile_is_logged_and_the_server_is_ready_with_the_others()
    {
        using var folder = new TempFolder();
        folder.Write("GOOD-MIB", SampleMib.Module("GOOD-MIB", "good", 32473));
        var bad = folder.Write("BAD-MIB", SampleMib.Module("BAD-MIB", "bad", 32474, SampleMib.Object("lost", "nowhere 1")));

        await using var server = await RunningServer.StartAsync(folder.Path);

        Assert.Equal("ready\n", await server.Http.GetStringAsync("/readyz"));
        Assert.NotEmpty((await server.GetJsonAsync<LookupAnswer>("/lookup?object=goodMIB")).Matches);
        Assert.Contains(server.Log.Lines, line => line.StartsWith($"Warning: {bad}:7:", StringComparison.Ordinal));
    }

    /// <summary>Holds the import at its first log line.</summary>
    private sealed class HoldingLog(Task gate) : ILogger<WatchedImport>
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            gate.Wait();
    }
}
