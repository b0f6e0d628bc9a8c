using MibLookup.Compiler;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Files;

namespace MibLookup.Fuzz.Targets;

/// <summary>The items of the starter editions and of the MIB seeds, in memory.</summary>
internal sealed class SampleItems : IItemIndex
{
    private static readonly Lazy<ObjectResolver> Shared = new(() => new ObjectResolver(new SampleItems(Compile())));

    private readonly Dictionary<string, IndexedItem[]> byName;
    private readonly Dictionary<Oid, IndexedItem[]> byOid;

    public SampleItems(IEnumerable<MibItem> items)
    {
        var indexed = items.Select(item => new IndexedItem(item, IsCurrent: true, LastUpdated: null, Standard: null)).ToList();
        byName = indexed.GroupBy(found => found.Item.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, group => group.ToArray(), StringComparer.OrdinalIgnoreCase);
        byOid = indexed.Where(found => found.Item.Oid is not null).GroupBy(found => found.Item.Oid!).ToDictionary(group => group.Key, group => group.ToArray());
    }

    public static ObjectResolver Resolver => Shared.Value;

    public IReadOnlyList<IndexedItem> Named(string name) => byName.GetValueOrDefault(name, []);

    public IReadOnlyList<IndexedItem> AtLongestPrefix(Oid oid) => oid.Length == 0 ? [] : byOid.GetValueOrDefault(oid) ?? AtLongestPrefix(oid.Parent);

    public IReadOnlyList<string> Suggest(string name) => NearNames.Closest(name, ["ifDescr", "sysUpTime", "acmeFlags"]);

    private static IEnumerable<MibItem> Compile()
    {
        var library = new ModuleLibrary(_ => [], CompilerLimits.Default);
        var seeds = FuzzTarget.Find("mib")!.Seeds.SelectMany(seed => MibFile.Read("seed", seed).Modules, (_, found) => found.Edition);
        return StarterEditions.All.Concat(seeds).SelectMany(edition => library.Compile(edition).Module.Items);
    }
}
