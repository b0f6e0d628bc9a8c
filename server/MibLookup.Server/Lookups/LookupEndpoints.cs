using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Hosting;
using MibLookup.Server.OpenApi;
using MibLookup.Server.Queries;
using MibLookup.Store;

namespace MibLookup.Server.Lookups;

internal static class LookupEndpoints
{
    private static readonly QueryParameter Object = new("object", "A name or an OID: ifDescr, IF-MIB::ifDescr.7, .1.3.6.1.2.1.2.2.1.2.7.");
    private static readonly QueryParameter Module = new("module", "Keeps only this module's matches. Without an object, the answer is the module.");
    private static readonly ChoiceParameter<Preference> Prefer = new("prefer", "Keeps the latest match, or the one highest on the standards track.");

    public static void MapLookups(this IEndpointRouteBuilder app)
    {
        var lookups = app.MapGroup("").WithTags("Lookups");
        lookups.MapRead("/", Front).Takes(Object, Module, Prefer, CommonParameters.Remote)
            .WithName("DescribeServer").WithSummary("What this server holds. With an object or a module, the same as /lookup.")
            .Answers<ServerSummary>();
        lookups.MapRead("/lookup", Lookup).Takes(Object, Module, Prefer, CommonParameters.Remote)
            .WithName("Lookup").WithSummary("The items that match a name or an OID, latest first.")
            .Answers<LookupAnswer>().Refuses(StatusCodes.Status307TemporaryRedirect).Refuses(StatusCodes.Status404NotFound);
        lookups.MapRead("/oid/{oid}", LookupOid).Takes(Module, Prefer, CommonParameters.Remote)
            .WithName("LookupOid").WithSummary("The items at the longest defined prefix of an OID.")
            .Answers<LookupAnswer>().Refuses(StatusCodes.Status307TemporaryRedirect).Refuses(StatusCodes.Status404NotFound);
    }

    private static ValueTask<Answer> Front(HttpRequest request, Catalog catalog, LookupAnswers answers)
    {
        if ((Object.TextIn(request) ?? Module.TextIn(request)) is not null)
        {
            return Lookup(request, catalog, answers);
        }

        var totals = catalog.Totals();
        var summary = new ServerSummary(
            "MIB Lookup",
            ProductVersion.Text,
            totals.Modules,
            totals.Items,
            Example: $"{request.PathBase}/lookup?object=1.3.6.1.2.1.2.2.1.8.7",
            OpenApi: $"{request.PathBase}{OpenApiDocumentSetup.DocumentPath}");
        return new(Answer.Of(summary, page: totals));
    }

    private static ValueTask<Answer> Lookup(HttpRequest request, Catalog catalog, LookupAnswers answers) => (Object.TextIn(request), Module.TextIn(request)) switch
    {
        ({ } query, var module) => answers.ItemsAsync(request, new ItemLookup(catalog, query, module, Prefer.ValueIn(request))),
        (null, { } module) => answers.ModuleAsync(request, catalog, module),
        _ => new(Answer.BadRequest("Say what to look up, with object=ifDescr, object=1.3.6.1.2.1.1.1.0 or module=IF-MIB.")),
    };

    private static ValueTask<Answer> LookupOid(string oid, HttpRequest request, Catalog catalog, LookupAnswers answers) =>
        answers.ItemsAsync(request, new ItemLookup(catalog, oid, Module.TextIn(request), Prefer.ValueIn(request)) { MeantAsOid = true });
}
