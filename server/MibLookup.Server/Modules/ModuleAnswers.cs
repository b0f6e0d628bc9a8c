using MibLookup.Server.Answers;
using MibLookup.Store;

namespace MibLookup.Server.Modules;

/// <summary>The answers that every route with a module's name in it shares.</summary>
internal static class ModuleAnswers
{
    public static Answer Module(Catalog catalog, string name, string? edition = null) =>
        catalog.FindModule(name, edition) is { } module ? Answer.Of(module) : Missing(catalog, name, edition);

    public static Answer Missing(Catalog catalog, string name, string? edition = null) =>
        edition is not null && catalog.FindSummary(name) is { } current
            ? Answer.NotFound($"{current.Name} has no edition '{edition}' here. The current edition is {current.Digest}.", [])
            : Answer.NotFound($"This server has no module named '{name}'.", catalog.SuggestModules(name));
}
