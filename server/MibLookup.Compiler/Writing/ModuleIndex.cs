using MibLookup.Compiler.Resolution;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>
/// A module's items by name and OID, and what its repaired text calls them.
/// That depends on the module alone, so its importers arrive at the same names.
/// </summary>
internal sealed class ModuleIndex
{
    private readonly Dictionary<(string Name, bool IsType), MibItem> byName = [];
    private readonly Dictionary<Oid, MibItem> byOid = [];
    private readonly Dictionary<MibItem, string> renamed = new(ReferenceEqualityComparer.Instance);

    public ModuleIndex(MibModule module)
    {
        (Module, Name) = (module, LegalNames.OfModule(module.Name));
        Items = [.. module.Items.Where(item => item.Oid is null or { Arcs: [<= 2, _, ..] })];
        var taken = new TakenNames(Items.Select(item => item.Name));
        HashSet<string> kept = [];
        foreach (var item in Items)
        {
            var isType = item.Kind == ItemKind.Type;
            byName.TryAdd((item.Name, isType), item);
            if (item.Oid is not null)
            {
                byOid.TryAdd(item.Oid, item);
            }

            if (!WellKnown.IsBase(module.Name) && !(LegalNames.IsUsable(item.Name, isType) && kept.Add(item.Name)))
            {
                renamed[item] = LegalNames.Take(item.Name, isType, taken);
            }
        }
    }

    public MibModule Module { get; }

    /// <summary>The module's name in its repaired text.</summary>
    public string Name { get; }

    /// <summary>The items that can be written: all but the roots of the tree, and what is under no root.</summary>
    public IReadOnlyList<MibItem> Items { get; }

    public MibItem? FindValue(string name) => byName.GetValueOrDefault((name, false));

    public MibItem? FindType(string name) => byName.GetValueOrDefault((name, true));

    public MibItem? At(Oid oid) => byOid.GetValueOrDefault(oid);

    public string NameOf(MibItem item) => renamed.GetValueOrDefault(item, item.Name);
}
