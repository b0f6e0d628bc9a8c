using MibLookup.Model;
using Microsoft.AspNetCore.Http.Extensions;

namespace MibLookup.Server.Pages;

/// <summary>Every address that a page refers to. Each starts at the request's path base, so the server works behind a proxy.</summary>
internal sealed class Links(HttpRequest request)
{
    private readonly string root = request.PathBase.ToUriComponent();

    public string Home => $"{root}/";

    public string Go => $"{root}/go";

    public string Suggest => $"{root}/suggest";

    public string TreeAt => $"{root}/tree";

    public string Search => $"{root}/lookup";

    public string WordSearch => $"{root}/search";

    public string Modules => $"{root}/modules";

    public string Tree => Children(new Oid(1, 3, 6, 1));

    public string Translate => $"{root}/translate";

    public string Lint => $"{root}/lint";

    public string Operator => $"{root}/operator";

    public string SignIn => $"{Operator}/sign-in";

    public string SignOut => $"{Operator}/sign-out";

    public string Removal => $"{Operator}/remove";

    public string Friends => $"{root}/friends";

    public string Directory => $"{root}/directory";

    public string Api => $"{root}/swagger";

    public string Asset(string name, string version) => $"{root}/assets/{name}?v={version}";

    // Colons are legal in a query, and IF-MIB::ifDescr reads better with them.
    public string Lookup(string query) => $"{Search}?object={Uri.EscapeDataString(query).Replace("%3A", ":", StringComparison.Ordinal)}";

    public string Item(string module, string name, Oid? suffix = null) =>
        Lookup(suffix is null ? $"{module}::{name}" : $"{module}::{name}.{suffix}");

    public string Children(Oid oid) => oid.Length == 0 ? $"{root}/oid/children" : $"{root}/oid/{oid}/children";

    public string Children(Oid oid, uint? after) => after is null ? Children(oid) : $"{Children(oid)}?after={after}";

    /// <summary>A node's definition or, if no module defines it, what is below it.</summary>
    public string Node(TreeNode node) => node is { Module: { } module, Name: { } name } ? Item(module, name) : Children(node.Oid);

    /// <summary>Where the box leads for a text.</summary>
    public string GoTo(string text) => Go + QueryString.Create("q", text);

    public string WordSearchFor(string words) => WordSearch + QueryString.Create("q", words);

    public string ModulesStartingWith(string prefix) => Modules + QueryString.Create("prefix", prefix);

    public string Module(string name) => $"{Modules}/{Uri.EscapeDataString(name)}";

    /// <summary>A page of a long module. It keeps to the edition on show, so that an import between two clicks loses no item.</summary>
    public string ModuleItems(ModuleSummary module, int page) => $"{Module(module.Name)}?edition={module.Digest}&page={page}#items";

    public string Source(ModuleSummary module) => $"{Module(module.Name)}/source?edition={module.Digest}";

    public string Module(string name, string digest) => $"{Module(name)}?edition={digest}";

    public string Diagnostics(string module, string digest) => $"{Module(module)}/diagnostics?edition={digest}";

    public string Editions(string module) => $"{Module(module)}/editions";

    public string Diagram(string module, string? edition = null, bool withDeprecated = false) =>
        $"{Module(module)}/diagram{Given(("edition", edition), ("deprecated", withDeprecated ? "true" : null))}";

    public string Diff(string module, string? from = null, string? to = null) => $"{Module(module)}/diff{Given(("from", from), ("to", to))}";

    public string Listing(string module, string digest, int page = 1) => $"{Module(module)}/listing?edition={digest}{(page > 1 ? $"&page={page}" : "")}";

    public string Line(string module, string digest, int line) => $"{Listing(module, digest, Server.Modules.Listing.PageOf(line))}#L{line}";

    public string Definition(MibItem item) => $"{Module(item.Module)}/listing{Given(("item", item.Name))}";

    public string Bundle(ModuleSummary module, bool repair) => $"{Module(module.Name)}/bundle?edition={module.Digest}{(repair ? "&repair=true" : "")}";

    public string Export(ModuleSummary module, string target) => $"{Module(module.Name)}/export?for={target}&edition={module.Digest}";

    public string Importers(string module) => $"{Module(module)}/importers";

    public string Notes(string? module = null) => $"{root}/notes{Given(("module", module))}";

    public string RemovalOf(string module, string? digest = null) => Removal + Given(("module", module), ("edition", digest));

    public string Imports(string module, bool transitive) => $"{Module(module)}/imports{(transitive ? "?transitive=true" : "")}";

    /// <summary>This page's answer in another format, which is never cut into numbered pages.</summary>
    public string InFormat(string format) => Here("format", format, dropping: ["encoding", "page"]);

    public string After(string? cursor) => Here("after", cursor);

    public string WithLimit(int limit) => Here("limit", $"{limit}");

    private static QueryString Given(params (string Name, string? Value)[] parameters) =>
        QueryString.Create(parameters.Where(parameter => parameter.Value is not null).Select(parameter => KeyValuePair.Create(parameter.Name, parameter.Value)));

    private string Here(string key, string? value, params string[] dropping)
    {
        var query = new QueryBuilder(request.Query.Where(pair => !dropping.Append(key).Contains(pair.Key, StringComparer.OrdinalIgnoreCase)));
        if (value is not null)
        {
            query.Add(key, value);
        }

        return UriHelper.BuildRelative(request.PathBase, request.Path, query.ToQueryString());
    }
}
