using System.Text.Json;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Remote;

/// <summary>One question to several sources. It can be kept and asked again for its answers, and then has the late ones too.</summary>
internal sealed class Poll<T>(IReadOnlyList<(Source Source, Task<T?> Answer)> questions, Task closed)
    where T : class
{
    /// <summary>The answers that are in when the last source has answered, the poll's time is up, or the caller gives up.</summary>
    public async Task<IReadOnlyList<(Source Source, T Answer)>> AnswersAsync(CancellationToken giveUp)
    {
        await closed.WaitAsync(giveUp).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return [.. questions.Where(question => question.Answer is { IsCompletedSuccessfully: true, Result: not null }).Select(question => (question.Source, question.Answer.Result!))];
    }
}

/// <summary>Asks the known sources side by side, for what announcements do not tell.</summary>
internal sealed class SourcePoll(MibStore store, SourceClient client, RemoteLimits limits, FetchAllowance allowance, TimeProvider clock, IHostApplicationLifetime lifetime)
{
    private const int MostAnswerBytes = 2 * 1024 * 1024;

    // Listing the sources reads the whole directory.
    private readonly Memo<bool, List<Source>> known = new(clock, capacity: 1);
    private int underWay;

    /// <param name="route">A path and query, already escaped, whose answer is JSON.</param>
    /// <param name="read">Takes what is wanted from one answer. It may throw on JSON of the wrong shape, which counts as no answer.</param>
    /// <returns>Null while too many polls are under way, or the client has started too many.</returns>
    public Poll<T>? Start<T>(string route, Func<JsonElement, T?> read)
        where T : class
    {
        var sources = KnownSources();
        if (Interlocked.Increment(ref underWay) > limits.UnderWay || !allowance.Remains)
        {
            Interlocked.Decrement(ref underWay);
            return null;
        }

        allowance.Charge();
        var questions = sources.ConvertAll(source => (Source: source, Answer: AskAsync(source, route, read)));
        return new Poll<T>(questions, CloseAsync(Task.WhenAll(questions.Select(question => question.Answer))));
    }

    private List<Source> KnownSources()
    {
        var version = store.Directory.Version;
        return known.TryGet(true, out var sources, version) ? sources : known.Set(
            true, [.. store.Directory.OneOfEachSource(clock.GetUtcNow().UtcDateTime).Take(limits.PolledSources).Select(entry => entry.Source)], limits.MissTime, version);
    }

    private async Task CloseAsync(Task answers)
    {
        await answers.WaitAsync(limits.PollTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Interlocked.Decrement(ref underWay);
    }

    private async Task<T?> AskAsync<T>(Source source, string route, Func<JsonElement, T?> read)
        where T : class
    {
        if (await client.GetAsync(source, route, MostAnswerBytes, lifetime.ApplicationStopping) is not { Body: { } body })
        {
            return null;
        }

        try
        {
            using var json = JsonDocument.Parse(body);
            return read(json.RootElement);
        }
        catch (Exception wrongShape) when (wrongShape is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }
}
