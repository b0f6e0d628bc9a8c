using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Settings;
using MibLookup.Store;
using MibLookup.Store.Search;

namespace MibLookup.Server.Search;

internal static class SearchEndpoints
{
    private const int UsualSuggestions = 10;

    private static readonly QueryParameter Words = new("q", "Words, a name or a question: battery temperature, ifhcin, IF-MIB.");
    private static readonly ChoiceParameter<ItemKind> Kind = new("kind", "Keeps only items of this kind.");
    private static readonly QueryParameter Module = new("module", "Keeps only this module's items.");
    private static readonly QueryParameter Subtree = new("subtree", "Keeps only the items at and below this OID or name.");
    private static readonly PageSizeParameter Results = new(SearchQuery.DefaultLimit);
    private static readonly ChoiceParameter<RemoteMode> Remote = new(CommonParameters.Remote.Name, "With fetch, the known sources are searched too.");
    private static readonly QueryParameter Prefix = new("q", "The start of an item's or a module's name, in any case.");
    private static readonly PageSizeParameter Suggestions = new(UsualSuggestions);

    public static void MapSearch(this IEndpointRouteBuilder app)
    {
        var search = app.MapGroup("").WithTags("Search");
        search.MapRead("/search", SearchAsync).Takes(Words, Kind, Module, Subtree, Results, Remote)
            .WithName("Search").WithSummary("The items whose names, descriptions or labels match some words, best first.")
            .Answers<SearchAnswer>();
        search.MapRead("/suggest", Suggest).Takes(Prefix, Suggestions)
            .WithName("Suggest").WithSummary("The names that start with what has been typed, standard ones first.")
            .Answers<SuggestAnswer>();
    }

    private static async Task<Answer> SearchAsync(HttpRequest request, Catalog catalog, RemoteSearch sources)
    {
        // A browser gets the empty form.
        var words = Words.TextIn(request);
        if (words is null && FormatNegotiation.Choose(request) != AnswerFormat.Html)
        {
            return Answer.BadRequest("Say what to search for, with q=battery+temperature.");
        }

        Oid? subtree = null;
        if (Subtree.TextIn(request) is { } root && (subtree = Resolve(root, catalog)) is null)
        {
            return Answer.BadRequest($"The parameter subtree must be an OID or the name of a node, not '{root}'.");
        }

        var query = new SearchQuery(words ?? "", Results.ValueIn(request)) { Kind = Kind.ValueIn(request), Module = Module.TextIn(request)?.Trim(), Subtree = subtree };
        var answer = catalog.Search(query);

        // People's questions go to other servers only when they say so, whatever the server does for lookups.
        return words is not null && Remote.ValueIn(request) == RemoteMode.Fetch
            ? Answer.Of(answer with { Results = await sources.AddToAsync(answer.Results, query, request.HttpContext) })
            : Answer.Of(answer);
    }

    private static Answer Suggest(HttpRequest request, Catalog catalog)
    {
        var prefix = Prefix.TextIn(request) ?? "";
        return Answer.Of(new SuggestAnswer(prefix, catalog.Complete(prefix, Suggestions.ValueIn(request))));
    }

    private static Oid? Resolve(string root, Catalog catalog) =>
        Oid.TryParse(root.AsSpan().Trim(), out var oid) ? oid : (catalog.Lookup(root, prefer: Preference.Standard) as LookupResult.Found)?.Oid;
}
