using MibLookup.Model;
using MibLookup.Server.Federation;
using MibLookup.Store;

namespace MibLookup.Server.Operator;

/// <summary>Gathers what the operator's page shows.</summary>
internal sealed class Overviews(MibStore store, Friendships friendships, TimeProvider clock)
{
    private const int MostShown = 15;
    private const int MostMissesChecked = 500;

    public Overview Gather() => new(
        store.Catalog.Totals(),
        store.Catalog.Notes.Count(),
        friendships.Summarize(forOperator: true),
        store.Directory.Routes(clock.GetUtcNow().UtcDateTime),
        store.Usage.MostDownloaded(store.Catalog, MostShown),
        [.. store.Usage.MostMissed(MostMissesChecked).Where(miss => !IsAnsweredNow(miss.Name)).Take(MostShown)],
        store.Catalog.MostWanted(MostShown));

    // A miss leaves the list once an import has met it.
    private bool IsAnsweredNow(string query) =>
        store.Catalog.FindSummary(query) is not null || store.Catalog.Lookup(query) is LookupResult.Found { Answer.Matches: [{ Partial: false }, ..] };
}
