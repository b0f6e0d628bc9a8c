using MibLookup.Model;
using MibLookup.Server.Answers;
using MibLookup.Server.Queries;
using MibLookup.Server.Sources;
using MibLookup.Server.Throttling;
using MibLookup.Store;

namespace MibLookup.Server.Modules;

internal static class ModuleEndpoints
{
    private static readonly QueryParameter Prefix = new("prefix", "Keeps the modules whose names start with this.");
    private static readonly QueryParameter After = new("after", "Starts after this module: the next field of the page before.");
    private static readonly QueryParameter Edition = ModuleAnswers.Edition;
    private static readonly NumberParameter Page = new("page", "Which part of a long module the HTML shows. Other formats give all of it.");
    private static readonly FlagParameter Transitive = new("transitive", "Also lists the imports of the imports, to the end.");

    public static void MapModules(this IEndpointRouteBuilder app)
    {
        app.MapRead("/downloads", ListDownloads).Takes(CommonParameters.Limit).WithTags("Modules")
            .WithName("ListDownloads").WithSummary("How often each module's source was downloaded, the most frequent first.")
            .Answers<DownloadList>();
        var modules = app.MapGroup("/modules").WithTags("Modules");
        modules.MapRead("", ListModules).Takes(Prefix, After, CommonParameters.Limit)
            .WithName("ListModules").WithSummary("The modules, by name.")
            .Answers<ModulePage>();
        modules.MapRead("/{name}", GetModule).Takes(Edition, Page, CommonParameters.Remote).AnswersFromElsewhere()
            .WithName("GetModule").WithSummary("A module with all its items.")
            .Answers<MibModule>().Refuses(StatusCodes.Status404NotFound);
        modules.MapRead("/{name}/imports", ListImports).Takes(Transitive, TextForm.RepairParameter, CommonParameters.Remote).AnswersFromElsewhere()
            .IsCostly(TextForm.RepairParameter.ValueIn)
            .WithName("ListImports").WithSummary("What a module imports, and whether this server holds it.")
            .Answers<ImportList>().Refuses(StatusCodes.Status404NotFound);
        modules.MapRead("/{name}/importers", ListImporters).Takes(After, CommonParameters.Limit)
            .WithName("ListImporters").WithSummary("The modules that import from a module, whether this server holds it or not.")
            .Answers<ModulePage>().Refuses(StatusCodes.Status404NotFound);
        modules.MapRead("/{name}/diagnostics", ListDiagnostics).Takes(Edition)
            .WithName("ListDiagnostics").WithSummary("What the compiler found in a module, by the lines of its source.")
            .Answers<LintReport>().Refuses(StatusCodes.Status404NotFound);
        modules.MapRead("/{name}/editions", ListEditions).Takes()
            .WithName("ListEditions").WithSummary("The texts that this server holds of a module, best first.")
            .Answers<EditionList>().Refuses(StatusCodes.Status404NotFound);
    }

    private static Answer ListModules(HttpRequest request, Catalog catalog) =>
        Answer.Of(catalog.ListModules(Prefix.TextIn(request), After.TextIn(request), CommonParameters.Limit.ValueIn(request)));

    private static Answer GetModule(string name, HttpRequest request, Catalog catalog, MibStore store) =>
        ModuleAnswers.Module(catalog, name, store.Usage, Edition.TextIn(request));

    private static Answer ListImports(string name, HttpRequest request, Catalog catalog)
    {
        var (form, transitive) = (TextForm.Of(request), Transitive.ValueIn(request));
        var imports = form.Repair ? new SourceReader(catalog, form).FindImports(name, transitive) : catalog.FindImports(name, transitive);
        return imports is not null ? Answer.Of(imports) : ModuleAnswers.Missing(catalog, name);
    }

    private static Answer ListImporters(string name, HttpRequest request, Catalog catalog)
    {
        var (held, after) = (catalog.FindSummary(name), After.TextIn(request));
        var importers = catalog.ListImporters(name, after, CommonParameters.Limit.ValueIn(request));
        return held is null && after is null && importers.Modules.Count == 0
            ? ModuleAnswers.Missing(catalog, name)
            : Answer.Of(importers, page: new ImporterPage(held?.Name ?? name, importers));
    }

    private static Answer ListDiagnostics(string name, HttpRequest request, Catalog catalog) =>
        catalog.FindDiagnostics(name, Edition.TextIn(request)) is { } report ? Answer.Of(report) : ModuleAnswers.Missing(catalog, name, Edition.TextIn(request));

    private static Answer ListDownloads(HttpRequest request, Catalog catalog, MibStore store) =>
        Answer.Of(new DownloadList(store.Usage.MostDownloaded(catalog, CommonParameters.Limit.ValueIn(request))));

    private static Answer ListEditions(string name, Catalog catalog) =>
        catalog.FindEditions(name) is { } editions ? Answer.Of(editions) : ModuleAnswers.Missing(catalog, name);
}
