using MibLookup.Compiler.Files;
using MibLookup.Model;

namespace MibLookup.Store.Importing;

/// <summary>Adds up what a change does, for its report.</summary>
internal sealed class ImportTally
{
    private readonly Dictionary<long, (string File, LineMap Lines, bool IsNew)> arrivals = [];
    private readonly List<ModuleSummary> added = [];
    private readonly List<Diagnostic> errors = [];
    private readonly Dictionary<string, int> repairs = [];
    private readonly Dictionary<string, int> blocked = new(StringComparer.OrdinalIgnoreCase);
    private int recompiled;
    private long itemsAdded;

    public int ModulesUnchanged { get; set; }

    public int FilesPassedOver { get; set; }

    /// <summary>Notes the file that an edition came from. False if it has come before in this change.</summary>
    public bool Arrive(long id, IncomingEdition edition, bool isNew) => arrivals.TryAdd(id, (edition.File, edition.Lines, isNew));

    /// <summary>Counts what is wrong with a file as a whole.</summary>
    public void Count(Diagnostic diagnostic)
    {
        if (diagnostic.Severity == Severity.Error)
        {
            errors.Add(diagnostic);
        }
        else if (diagnostic.Severity == Severity.Warning)
        {
            Add(repairs, diagnostic.Code, 1);
        }
    }

    public void Count(PackedEdition edition, int itemsBefore)
    {
        var (id, compiled, module) = (edition.Id, edition.Compiled, edition.Compiled.Module);
        itemsAdded += Math.Max(0, edition.Items.Count - itemsBefore);
        if (arrivals.TryGetValue(id, out var arrival) && arrival.IsNew)
        {
            added.Add(new ModuleSummary { Name = module.Name, Identity = module.Identity, LastUpdated = module.LastUpdated, Origin = module.Origin, Digest = module.Digest });
            foreach (var (code, count) in compiled.Repairs)
            {
                Add(repairs, code, count);
            }

            foreach (var (missing, count) in compiled.BlockedBy)
            {
                Add(blocked, missing, count);
            }
        }
        else
        {
            recompiled++;
        }

        CountErrors(id, compiled.Diagnostics);
    }

    /// <summary>Reports an edition's errors at their place in its file. An edition that came in no file of this change has none to report.</summary>
    public void CountErrors(long id, IReadOnlyList<Diagnostic> diagnostics)
    {
        if (arrivals.TryGetValue(id, out var arrival))
        {
            errors.AddRange(diagnostics.Where(found => found.Severity == Severity.Error).Select(error => arrival.Lines.Place(error, arrival.File)));
        }
    }

    public ImportReport ToReport() => new()
    {
        Modules = [.. added.OrderBy(module => module.Name, StringComparer.Ordinal)],
        ModulesUnchanged = ModulesUnchanged,
        ModulesRecompiled = recompiled,
        FilesPassedOver = FilesPassedOver,
        ItemsAdded = itemsAdded,
        Repairs = [.. MostFirst(repairs).Select(repair => new RepairCount(repair.Key, repair.Value))],
        MissingModules = [.. MostFirst(blocked).Select(missing => new MissingModule(missing.Key, missing.Value))],
        Errors = [.. errors.Distinct().Order(Diagnostic.ByPlace)],
    };

    private static void Add(Dictionary<string, int> counts, string key, int count) => counts[key] = counts.GetValueOrDefault(key) + count;

    private static IEnumerable<KeyValuePair<string, int>> MostFirst(Dictionary<string, int> counts) =>
        counts.OrderByDescending(pair => pair.Value).ThenBy(pair => pair.Key, StringComparer.Ordinal);
}
