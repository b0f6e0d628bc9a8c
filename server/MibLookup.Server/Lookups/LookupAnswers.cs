using System.Diagnostics;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Modules;
using MibLookup.Server.Notes;
using MibLookup.Server.Remote;
using MibLookup.Store;

namespace MibLookup.Server.Lookups;

/// <summary>Answers lookups from the store, and from other servers when that falls short.</summary>
internal sealed class LookupAnswers(RemoteAnswers remote, MibStore store)
{
    public ValueTask<Answer> ItemsAsync(HttpRequest request, ItemLookup lookup)
    {
        var result = lookup.Result();
        return remote.MayImprove(result, request) ? new(FromElsewhereAsync(request, lookup)) : new(ToAnswer(request, lookup, result));
    }

    public async ValueTask<Answer> ModuleAsync(HttpRequest request, Catalog catalog, string name) =>
        await remote.EnsureModuleAsync(request, name) ?? ModuleAnswers.Module(catalog, name, store.Usage);

    private async Task<Answer> FromElsewhereAsync(HttpRequest request, ItemLookup lookup) =>
        await remote.ImproveAsync(request, lookup) ?? ToAnswer(request, lookup, lookup.Result());

    private Answer ToAnswer(HttpRequest request, ItemLookup lookup, LookupResult result)
    {
        CountMiss(lookup.Query, result);
        return remote.WithNewerAt(result) switch
        {
            LookupResult.Found found => Answer.Of(found.Answer.WithNotes(lookup.Catalog, request), page: found),
            LookupResult.NotFound miss when lookup.MeantAsOid && !Oid.TryParse(lookup.Query, out _) => Answer.BadRequest($"'{lookup.Query}' is not a numeric OID. {miss.Reason}"),
            LookupResult.NotFound miss => Answer.NotFound(miss.Reason, miss.Suggestions),
            LookupResult.Malformed malformed => Answer.BadRequest(malformed.Reason),
            _ => throw new UnreachableException(),
        };
    }

    // A partial match counts under its first unknown node, so that a walk of one subtree is one row.
    private void CountMiss(string query, LookupResult result)
    {
        if (result is LookupResult.NotFound)
        {
            store.Usage.CountMiss(query.Trim());
        }
        else if (result is LookupResult.Found { Answer.Matches: [{ Partial: true, Oid: { } known, Suffix: { } rest }, ..] })
        {
            store.Usage.CountMiss(known.Append(rest.Arcs[0]).ToString());
        }
    }
}
