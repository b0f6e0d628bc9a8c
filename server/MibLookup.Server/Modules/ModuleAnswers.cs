using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Remote;
using MibLookup.Store;

namespace MibLookup.Server.Modules;

/// <summary>The answers that every route with a module's name in it shares.</summary>
internal static class ModuleAnswers
{
    public static QueryParameter Edition { get; } = new("edition", "The digest of an edition. The default is the current one.");

    /// <summary>Before the handler runs, fetches the module that the route names, or refers to its source.</summary>
    public static RouteHandlerBuilder AnswersFromElsewhere(this RouteHandlerBuilder route) => route.AddEndpointFilter(async (call, next) =>
    {
        var request = call.HttpContext.Request;
        var name = (string)request.RouteValues["name"]!;
        var remote = call.HttpContext.RequestServices.GetRequiredService<RemoteAnswers>();
        return await remote.EnsureModuleAsync(request, name, Edition.TextIn(request)) ?? await next(call);
    }).Refuses(StatusCodes.Status307TemporaryRedirect);

    public static Answer Module(Catalog catalog, string name, Usage usage, string? edition = null)
    {
        if (catalog.FindModule(name, edition) is { } module)
        {
            return Answer.Of(module);
        }

        if (edition is null)
        {
            usage.CountMiss(name);
        }

        return Missing(catalog, name, edition);
    }

    public static Answer Missing(Catalog catalog, string name, string? edition = null) =>
        edition is not null && catalog.FindSummary(name) is { } current
            ? Answer.NotFound($"{current.Name} has no edition '{edition}' here. The current edition is {current.Digest}.", [])
            : Answer.NotFound($"This server has no module named '{name}'.", catalog.SuggestModules(name));
}
