using MibLookup.Model;
using MibLookup.Server.Pages;
using MibLookup.Server.Queries;
using MibLookup.Store;

namespace MibLookup.Server.Modules;

/// <summary>The source as a page. It has a route of its own, because <c>/source</c> is plain text for browsers too.</summary>
internal static class ListingEndpoints
{
    private static readonly NumberParameter Page = new("page", "Which part of a long module to show.");
    private static readonly QueryParameter Item = new("item", "Redirects to the line that defines this item.");

    public static void MapListings(this IEndpointRouteBuilder app) =>
        app.MapRead("/modules/{name}/listing", Show).Takes(ModuleAnswers.Edition, Page, Item).ExcludeFromDescription();

    private static IResult Show(string name, HttpRequest request, Catalog catalog)
    {
        var edition = ModuleAnswers.Edition.TextIn(request);
        request.HttpContext.Response.Headers.CacheControl = "no-cache";
        if (Item.TextIn(request) is { } item && FindDefinition(catalog, name, edition, item) is var (module, line))
        {
            return Results.Redirect(new Links(request).Line(module.Name, module.Digest, line));
        }

        return catalog.FindSource(name, edition) is { } source
            ? HtmlAnswers.Render(
                Listing.Of(source, catalog.FindDiagnostics(name, source.Edition.Digest)?.Diagnostics ?? [], Page.ValueIn(request) ?? 1), request.HttpContext, StatusCodes.Status200OK)
            : ModuleAnswers.Missing(catalog, name, edition);
    }

    // As in a lookup, an older edition answers for an item that the current one lacks.
    private static (MibModule Module, int Line)? FindDefinition(Catalog catalog, string name, string? edition, string item)
    {
        foreach (var digest in edition is null ? catalog.FindEditions(name)?.Editions.Select(held => held.Digest) ?? [] : [edition])
        {
            if (catalog.FindModule(name, digest) is { } module && module.Items.FirstOrDefault(defined => defined.Name == item) is { } found)
            {
                return (module, found.Line);
            }
        }

        return null;
    }
}
