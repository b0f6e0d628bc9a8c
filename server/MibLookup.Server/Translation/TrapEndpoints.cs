using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Lookups;
using MibLookup.Server.Queries;
using MibLookup.Store;

namespace MibLookup.Server.Translation;

internal static class TrapEndpoints
{
    private static readonly QueryParameter Enterprise = new("enterprise", "The trap's enterprise, as an OID or a name. A generic trap needs none.");
    private static readonly NumberParameter Generic = new("generic", "0 to 5 for the generic traps. The default is 6, enterprise-specific.");
    private static readonly NumberParameter Specific = new("specific", "The number of an enterprise-specific trap.");

    public static void MapTraps(this IEndpointRouteBuilder app) =>
        app.MapRead("/trap", FindAsync).Takes(Enterprise, Generic, Specific, CommonParameters.Remote).WithTags("Lookups")
            .WithName("LookupTrap").WithSummary("The notification for an SNMPv1 trap.")
            .Answers<LookupAnswer>().Refuses(StatusCodes.Status307TemporaryRedirect).Refuses(StatusCodes.Status404NotFound);

    private static async ValueTask<Answer> FindAsync(HttpRequest request, Catalog catalog, LookupAnswers answers)
    {
        var generic = Generic.ValueIn(request) ?? TrapOids.EnterpriseSpecific;
        if (generic != TrapOids.EnterpriseSpecific)
        {
            return generic < TrapOids.EnterpriseSpecific ? await LookUp(TrapOids.Generic(generic))
                : Answer.BadRequest($"The parameter generic must be a number from 0 to {TrapOids.EnterpriseSpecific}, not '{generic}'.");
        }

        if (Enterprise.TextIn(request) is not { } name || Specific.ValueIn(request) is not { } specific)
        {
            return Answer.BadRequest("Give enterprise and specific, as in enterprise=1.3.6.1.4.1.9&specific=1, or a generic trap's number, as in generic=2.");
        }

        if (!Oid.TryParse(name, out var enterprise))
        {
            var lookup = new ItemLookup(catalog, name, module: null, Preference.Latest);
            var miss = lookup.Result() is LookupResult.Found ? null : await answers.ItemsAsync(request, lookup);
            if ((enterprise = (lookup.Result() as LookupResult.Found)?.Oid) is null)
            {
                return miss ?? Answer.BadRequest($"{name} is a type, and has no OID.");
            }
        }

        if (enterprise.Length > Oid.MaxLength - 2)
        {
            return Answer.BadRequest($"The enterprise has at most {Oid.MaxLength - 2} arcs, since the trap's OID adds two.");
        }

        // The lookup may fetch the module, and only that shows where its vendor put the notification.
        var expected = TrapOids.Locate(catalog.Resolver, enterprise, specific);
        var answer = await LookUp(expected);
        return TrapOids.Locate(catalog.Resolver, enterprise, specific) is var found && found != expected ? await LookUp(found) : answer;

        ValueTask<Answer> LookUp(Oid oid) => answers.ItemsAsync(request, new ItemLookup(catalog, oid.ToString(), module: null, prefer: null));
    }
}
