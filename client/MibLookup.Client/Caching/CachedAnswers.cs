using System.Net;
using MibLookup.Model;

namespace MibLookup.Client.Caching;

/// <summary>Answers from the cached modules by the rules that a server follows. Null means that the cache cannot tell.</summary>
internal sealed class CachedAnswers(CacheFolder folder)
{
    private readonly Lock gate = new();
    private CachedItems? items;
    private (int, DateTime) stamp;

    public CachedItems Items
    {
        get
        {
            lock (gate)
            {
                var now = folder.Stamp;
                if (items is null || stamp != now)
                {
                    (items, stamp) = (new CachedItems(folder), now);
                }

                return items;
            }
        }
    }

    public LookupAnswer? Lookup(string query, string? module, Preference? prefer) => new ObjectResolver(Items).Lookup(query, module, prefer) switch
    {
        LookupResult.Found found => found.Answer,

        // Some queries only seem malformed for want of a module.
        LookupResult.Malformed malformed when QuerySubject.Of(query) is null => throw new MibRequestException(malformed.Reason, HttpStatusCode.BadRequest),
        _ => null,
    };

    public LookupAnswer? Trap(Oid enterprise, uint generic, uint specific)
    {
        var oid = generic switch
        {
            < TrapOids.EnterpriseSpecific => TrapOids.Generic(generic),
            TrapOids.EnterpriseSpecific when enterprise.Length is > 0 and <= Oid.MaxLength - 2 => TrapOids.Locate(new ObjectResolver(Items), enterprise, specific),
            _ => throw new MibRequestException($"A trap has a generic number from 0 to 6, and an enterprise of 1 to {Oid.MaxLength - 2} arcs.", HttpStatusCode.BadRequest),
        };
        return Lookup(oid.ToString(), module: null, prefer: null);
    }

    public TranslateAnswer? Translate(IReadOnlyList<Varbind> varbinds)
    {
        var survey = new WalkSurvey();
        var translator = new VarbindTranslator(new ObjectResolver(Items), survey);
        var results = varbinds.Select(translator.Translate).ToList();
        var report = survey.ToReport();
        return results.Exists(result => result.Name is not null)
            ? new TranslateAnswer(results) { Modules = report.Modules, Unknown = report.Unknown, Truncated = report.Truncated }
            : null;
    }

    public ChildPage? Children(Oid parent, uint? after) => Items.Children(parent) is var children && (children.Count > 0 || Items.AtLongestPrefix(parent) is [{ Item.HasInstances: true }, ..])
        ? new ChildPage(parent, children.FindAll(child => !(child.Oid.Arcs[^1] <= after)), Next: null)
        : null;

    public ImportList? Imports(string name, bool transitive)
    {
        if (CachedItems.Parse(folder.ReadAnyCase(Shelf.Modules, name)) is not { } first)
        {
            return null;
        }

        OrderedDictionary<string, ImportStatus> imports = [];
        Queue<MibModule> importers = new([first]);
        while (importers.TryDequeue(out var importer))
        {
            foreach (var (module, names) in importer.Imports.Where(import => import.Module != first.Name))
            {
                if (imports.TryGetValue(module, out var known))
                {
                    imports[module] = known with { Names = [.. known.Names.Union(names)] };
                    continue;
                }

                var entry = folder.Read(Shelf.Modules, module);
                imports[module] = new ImportStatus(module, names, Available: entry is not null);
                if (transitive && CachedItems.Parse(entry) is { } imported)
                {
                    importers.Enqueue(imported);
                }
            }
        }

        return new ImportList([.. imports.Values]);
    }
}
