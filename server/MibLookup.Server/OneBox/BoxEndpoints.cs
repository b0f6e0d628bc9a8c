using System.Text;
using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Lookups;
using MibLookup.Server.Pages;
using MibLookup.Server.Queries;
using MibLookup.Server.Remote;
using MibLookup.Server.Translation;
using MibLookup.Store;
using Microsoft.AspNetCore.Http.HttpResults;

namespace MibLookup.Server.OneBox;

/// <summary>Where the pages' forms lead. These routes only choose among the others, so they are no part of the API.</summary>
internal static class BoxEndpoints
{
    private static readonly QueryParameter Typed = new("q", "An OID, a name, a module, words, or a line of a walk or a trap log.");
    private static readonly QueryParameter Node = new("at", "An OID or a name.");

    public static void MapBox(this IEndpointRouteBuilder app)
    {
        app.MapRead("/go", GoAsync).Takes(Typed).ExcludeFromDescription();
        app.MapRead("/tree", OpenTree).Takes(Node).ExcludeFromDescription();
    }

    private static async Task<IResult> GoAsync(HttpRequest request, Catalog catalog, RemoteAnswers remote, MibStore store)
    {
        var links = new Links(request);
        if (Typed.TextIn(request)?.Trim() is not { Length: > 0 } text)
        {
            return TypedResults.Redirect(links.Home);
        }

        var lookup = new ItemLookup(catalog, text, module: null, prefer: null);
        var isItem = lookup.Result() is LookupResult.Found;
        if (catalog.FindSummary(text) is { } module && (module.Name == text || !isItem))
        {
            return TypedResults.Redirect(links.Module(module.Name));
        }

        if (isItem || BoxText.IsAddress(text))
        {
            return TypedResults.Redirect(links.Lookup(text));
        }

        if (BoxText.IsOutput(text))
        {
            using var lines = new MemoryStream(Encoding.UTF8.GetBytes(BoxText.RestoreLines(text)));
            var translator = new StreamTranslator(catalog.Resolver, remote.MissingModulesFor(request));
            return Answer.Of(await translator.GatherAsync([lines], request));
        }

        // Plain words are not sent to other servers, and are no miss that an import could mend.
        if (BoxText.IsModuleName(text) || BoxText.IsDescriptor(text))
        {
            if (await FindElsewhereAsync(request, lookup, catalog, remote) is { } address)
            {
                return TypedResults.Redirect(address);
            }

            store.Usage.CountMiss(text);
        }

        return TypedResults.Redirect(links.WordSearchFor(text));
    }

    /// <summary>The page of a name that another server has delivered or can be referred to.</summary>
    private static async Task<string?> FindElsewhereAsync(HttpRequest request, ItemLookup lookup, Catalog catalog, RemoteAnswers remote)
    {
        var (links, name) = (new Links(request), lookup.Query);
        if (BoxText.IsModuleName(name))
        {
            return await remote.EnsureModuleAsync(request, name) is not null || catalog.FindSummary(name) is not null ? links.Module(name) : null;
        }

        var isReferred = remote.MayImprove(lookup.Result(), request) && await remote.ImproveAsync(request, lookup) is not null;
        return isReferred || lookup.Result() is LookupResult.Found ? links.Lookup(name) : null;
    }

    private static RedirectHttpResult OpenTree(HttpRequest request, Catalog catalog)
    {
        var links = new Links(request);
        if (Node.TextIn(request)?.Trim() is not { Length: > 0 } text)
        {
            return TypedResults.Redirect(links.Tree);
        }

        var oid = Oid.TryParse(text, out var numeric) ? numeric
            : catalog.Lookup(text) is LookupResult.Found found ? found.Oid ?? found.Answer.Matches[0].Oid
            : null;
        return TypedResults.Redirect(oid is null ? links.Lookup(text) : links.Children(oid));
    }
}
