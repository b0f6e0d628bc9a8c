using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Modules;
using MibLookup.Server.Queries;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Diffs;

internal static class DiffEndpoints
{
    private static readonly QueryParameter From = new("from", "The digest of the older edition, or its start. The default is the edition that ranks next below the other.");
    private static readonly QueryParameter To = new("to", "The digest of the newer edition, or its start. The default is the current one.");

    public static NumberParameter Page { get; } = new("page", "Which part of a long diff the HTML shows. Other formats give all of it.");

    public static void MapDiffs(this IEndpointRouteBuilder app) => app.MapRead("/modules/{name}/diff", GetDiff).Takes(From, To, Page).IsCostly().WithTags("Modules")
        .WithName("GetDiff").WithSummary("What differs in meaning between two editions, with the changes that break a manager first.")
        .Answers<ModuleDiff>().Refuses(StatusCodes.Status404NotFound);

    private static Answer GetDiff(string name, HttpRequest request, Catalog catalog)
    {
        if (catalog.FindEditions(name) is not { } held)
        {
            return ModuleAnswers.Missing(catalog, name);
        }

        var (fromText, toText) = (From.TextIn(request), To.TextIn(request));
        if ((Refuse(held, fromText, catalog) ?? Refuse(held, toText, catalog)) is { } refusal)
        {
            return refusal;
        }

        var to = toText is null ? held.Editions[0] : StartingWith(held, toText)[0];
        if ((fromText is null ? Before(to, held) : StartingWith(held, fromText)[0]) is not { } from)
        {
            return Answer.NotFound(held.Editions.Count == 1
                ? $"This server holds only one edition of {held.Name}, so there is nothing to compare. Import another text of it first."
                : $"No edition of {held.Name} comes before {Short(to)}. Give from and to, out of {Spelling.Alternatives(held.Editions.Select(Short))}.", []);
        }

        return catalog.FindModule(name, from.Digest) is { } older && catalog.FindModule(name, to.Digest) is { } newer
            ? Answer.Of(ModuleDiff.Between(older, newer))
            : Answer.NotFound($"An edition of {held.Name} has just been removed.", []);
    }

    private static string Short(EditionSummary edition) => edition.Digest[..12];

    private static List<EditionSummary> StartingWith(EditionList held, string digest) =>
        [.. held.Editions.Where(edition => edition.Digest.StartsWith(digest, StringComparison.OrdinalIgnoreCase))];

    private static Answer? Refuse(EditionList held, string? digest, Catalog catalog) => digest is null ? null : StartingWith(held, digest).Count switch
    {
        0 => ModuleAnswers.Missing(catalog, held.Name, digest),
        1 => null,
        _ => Answer.BadRequest($"Several editions of {held.Name} start with '{digest}'. Give more of the digest."),
    };

    /// <summary>Prefers an edition of the same module to a namesake. Vendors do move an identity, so a namesake is better than nothing.</summary>
    private static EditionSummary? Before(EditionSummary later, EditionList held) => held.Editions.SkipWhile(edition => edition != later).Skip(1)
        .OrderBy(edition => edition.Identity is not null && edition.Identity != later.Identity).FirstOrDefault();
}
