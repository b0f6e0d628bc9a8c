using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Store;

namespace MibLookup.Server.Tree;

internal static class TreeEndpoints
{
    /// <summary>How many children a web page shows, unless it is asked for another number.</summary>
    public const int NodesPerPage = 200;

    private static readonly NumberParameter After = new("after", "Starts after this arc: the next field of the page before.");

    public static void MapTree(this IEndpointRouteBuilder app)
    {
        var tree = app.MapGroup("/oid").WithTags("Tree");
        tree.MapRead("/children", ListRoots).Takes(After, CommonParameters.Limit)
            .WithName("ListRoots").WithSummary("The nodes at the top of the OID tree.")
            .Answers<ChildPage>();
        tree.MapRead("/{oid}/children", ListChildren).Takes(After, CommonParameters.Limit)
            .WithName("ListChildren").WithSummary("The nodes one arc below an OID.")
            .Answers<ChildPage>();
    }

    private static Answer ListRoots(HttpRequest request, Catalog catalog) => Children(Oid.Empty, request, catalog);

    private static Answer ListChildren(string oid, HttpRequest request, Catalog catalog) =>
        Oid.TryParse(oid, out var parent, out var problem) ? Children(parent, request, catalog)
        : catalog.Lookup(oid) is LookupResult.Found { Oid: { } named } ? Children(named, request, catalog)
        : Answer.BadRequest(problem);

    private static Answer Children(Oid parent, HttpRequest request, Catalog catalog)
    {
        var limit = CommonParameters.Limit.ValueIn(request);
        var isUsualPage = CommonParameters.Limit.TextIn(request) is null && FormatNegotiation.Choose(request) == AnswerFormat.Html;
        return Answer.Of(catalog.Children(parent, After.ValueIn(request), isUsualPage ? Math.Min(limit, NodesPerPage) : limit));
    }
}
