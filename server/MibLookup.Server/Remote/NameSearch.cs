using System.Text.Json;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>Finds out from the sources which modules define a name.</summary>
internal sealed class NameSearch(MibStore store, SourcePoll sources, RemoteLimits limits, TimeProvider clock)
{
    private const int LongestName = 128;

    // Keeping the poll itself lets concurrent requests share it, and remembers a miss.
    private readonly Memo<string, Poll<string[]>> polls = new(clock, capacity: 2000);
    private readonly Lock starting = new();

    /// <summary>Each module that defines the name, with a source that said so.</summary>
    public async Task<IEnumerable<(string Module, Source Source)>> FindAsync(string name, CancellationToken giveUp)
    {
        if (name.Length > LongestName || PollFor(name) is not { } poll)
        {
            return [];
        }

        var answers = await poll.AnswersAsync(giveUp);
        return answers.SelectMany(reply => reply.Answer.Select(module => (Module: module, reply.Source))).DistinctBy(found => found.Module);
    }

    private Poll<string[]>? PollFor(string name)
    {
        var version = store.Directory.Version;
        lock (starting)
        {
            return polls.TryGet(name, out var known, version) ? known
                : sources.Start($"/lookup?object={Uri.EscapeDataString(name)}", ModulesIn) is { } poll ? polls.Set(name, poll, limits.MissTime, version)
                : null;
        }
    }

    private string[] ModulesIn(JsonElement answer) =>
    [
        .. answer.GetProperty("matches").EnumerateArray()
            .Where(match => !(match.TryGetProperty("origin", out var origin) && origin.ValueEquals(Origin.Starter.ToWireName())))
            .Select(match => match.GetProperty("module").GetString()).OfType<string>()
            .Where(Upstreams.IsModuleName).Distinct().Take(limits.Candidates),
    ];
}
