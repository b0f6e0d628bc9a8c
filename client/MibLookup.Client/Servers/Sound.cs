using MibLookup.Model;

namespace MibLookup.Client.Servers;

/// <summary>Checks that an answer has what its type promises. JSON can put a null anywhere.</summary>
internal static class Sound
{
    public static bool All<T>(IReadOnlyList<T>? list, Func<T, bool>? isSound = null) =>
        list is not null && list.All(entry => entry is not null && isSound?.Invoke(entry) != false);

    public static bool Lookup(LookupAnswer answer) => All(answer.Matches, match => Item(match) && All(match.Index ?? [])) && answer.Matches.Count > 0;

    public static bool Module(MibModule module) => module.Name is not null && All(module.Imports, import => import.Module is not null && All(import.Names)) && All(module.Items, Item);

    public static bool Report(ImportReport report) => All(report.Modules) && All(report.Errors) && All(report.Repairs) && All(report.MissingModules);

    public static bool Diff(ModuleDiff diff) =>
        diff is { From.Digest: not null, To: { Name: not null, Digest: not null } } && All(diff.Header) && All(diff.Changes, change => change.Name is not null && All(change.Fields));

    private static bool Item(MibItem item) =>
        item is { Module: not null, Name: not null } and ({ Oid.Length: > 0 } or { Oid: null, Kind: ItemKind.Type })
        && Syntax(item.Syntax) && All(item.Objects ?? []) && All(item.Indexes ?? [], index => index.Name is not null && Syntax(index.Syntax))
        && All(item.Requires ?? [], section => section.Module is not null) && All(item.Supports ?? [], section => section.Module is not null);

    private static bool Syntax(MibSyntax? syntax) => syntax is null
        || (syntax.Type is not null && All(syntax.Values ?? [], value => value.Name is not null) && All(syntax.Chain ?? []) && All(syntax.Ranges ?? []) && All(syntax.Sizes ?? []));
}
