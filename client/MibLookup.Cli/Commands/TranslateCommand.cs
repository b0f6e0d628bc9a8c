using System.CommandLine;
using MibLookup.Cli.Output;
using MibLookup.Client;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

/// <summary>Prints one line for each query, and an empty one if it has no answer, so that the output lines up with the input.</summary>
internal sealed class TranslateCommand(Session session)
{
    private const int MostInARequest = 5000;

    private readonly List<VarbindTranslation> results = [];
    private readonly HashSet<string> unknownSubtrees = [];
    private int status = ExitStatus.Found;

    public static Command Create(CommonOptions options)
    {
        var queries = new Argument<string[]>("OBJECT") { Description = "OIDs or names. With none, each line of standard input is one." };
        return options.Runs(
            new Command("translate", "Gives the name for an OID and the OID for a name, one line each.") { queries },
            (call, session) => new TranslateCommand(session).RunAsync(call.GetValue(queries) ?? []));
    }

    public async Task<int> RunAsync(string[] queries)
    {
        foreach (var batch in queries is [] or [InputFile.StandardInput] ? InputLines.AsTheyArrive(InputFile.Open(InputFile.StandardInput)) : [queries])
        {
            for (var start = 0; start < batch.Length; start += MostInARequest)
            {
                await TranslateAsync(batch[start..Math.Min(batch.Length, start + MostInARequest)]);
            }

            session.Terminal.Flush();
        }

        if (session.Json)
        {
            PrintJson();
        }

        return status;
    }

    private static bool IsOid(string query) => Oid.TryParse(query, out _) || QuerySubject.Of(query)?.Oid is not null;

    private static VarbindTranslation Unanswered(string query) => new() { Oid = query, Partial = true };

    private async Task TranslateAsync(string[] lines)
    {
        var queries = Array.ConvertAll(lines, line => line.Trim());
        IReadOnlyList<VarbindTranslation> answers;
        var failure = default(MibUnavailableException);
        try
        {
            answers = session.Take(await session.Client.TranslateAsync(Array.ConvertAll(queries, query => new Varbind(query)))).Results;
        }
        catch (MibUnavailableException exception)
        {
            (answers, failure) = (Array.ConvertAll(queries, Unanswered), exception);
        }

        for (var place = 0; place < queries.Length; place++)
        {
            var (query, answer) = (queries[place], answers[place]);
            if (query.Length > 0 && (answer.Name is null || answer.Partial))
            {
                answer = failure is not null && QuerySubject.Of(query) is not null ? Fail(answer, failure) : await LookCloserAsync(query, answer);
            }

            if (session.Json)
            {
                results.Add(answer);
            }
            else
            {
                session.Terminal.WriteLine(answer.Name is null ? "" : IsOid(query) ? Wording.Name(answer.Module, answer.Name, answer.Suffix) : answer.Oid);
            }
        }
    }

    /// <summary>A lookup tells more of a miss: it follows referrals, suggests names, and knows a malformed query from an unknown one.</summary>
    private async Task<VarbindTranslation> LookCloserAsync(string query, VarbindTranslation answer)
    {
        var subtree = answer.Suffix is { Length: > 0 } rest ? $"{answer.Module}::{answer.Name}.{rest.Arcs[0]}" : query;
        if ((answer.Name is not null && !IsOid(query)) || unknownSubtrees.Contains(subtree))
        {
            return answer;
        }

        try
        {
            var match = session.Take(await session.Client.LookupAsync(query, prefer: Preference.Latest)).Matches[0];
            if (match.Oid is null)
            {
                return Fail(answer, new MibNotFoundException($"{query} is a type, and has no OID.", []));
            }

            if (match.Partial)
            {
                unknownSubtrees.Add(subtree);
                session.Terminal.Notice(Wording.Partial(query, match.QualifiedName, session.UsedCache));
                status = Math.Max(status, ExitStatus.Missing(session.UsedCache));
            }

            var oid = match.Suffix is null ? $"{match.Oid}" : $"{match.Oid}.{match.Suffix}";
            return new VarbindTranslation { Oid = oid, Module = match.Module, Name = match.Name, Suffix = match.Suffix, Index = match.Index, Partial = match.Partial };
        }
        catch (MibLookupException exception)
        {
            return Fail(answer, exception);
        }
    }

    private VarbindTranslation Fail(VarbindTranslation answer, MibLookupException failure)
    {
        session.Terminal.NoticeOnce(Session.Describe(failure));
        status = Math.Max(status, Session.StatusOf(failure));
        return answer with { Error = failure.Message };
    }

    private void PrintJson() => session.PrintJson(new Translations(results), CliJson.Default.Translations);
}
