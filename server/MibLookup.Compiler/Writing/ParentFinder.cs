using MibLookup.Compiler.Resolution;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Words OID values. A compiled item has only its numbers, so the parent is the nearest node that has a name at hand.</summary>
internal sealed class ParentFinder(WritingScope scope)
{
    // Each unnamed arc is looked for in all of them.
    private const int MostModules = 256;

    // The base module comes before the imports, since vendors like to repeat its nodes.
    private readonly Lazy<List<ModuleIndex>> near = new(() => [.. new[] { scope.Own, scope.Find(scope.Smi) }.OfType<ModuleIndex>().Union(scope.ImportsOf(scope.Own)).Take(MostModules)]);

    private List<ModuleIndex> Far => field ??=
        [.. near.Value.SelectMany(scope.ImportsOf).Except(near.Value).Take(MostModules).Union(WellKnown.Modules.Select(scope.Find).OfType<ModuleIndex>().Except(near.Value))];

    public string ValueOf(Oid oid)
    {
        for (var length = oid.Length - 1; length > 1; length--)
        {
            // The 0 before a notification's number seldom has a name, and is not worth a wide search.
            if (NameAt(oid.Prefix(length), searchFar: oid.Arcs[length - 1] != 0) is { } parent)
            {
                return Braced(parent, oid.Skip(length));
            }
        }

        return oid.Arcs[0] == 1 ? Braced("iso", oid.Skip(1)) : Braced($"{oid.Arcs[0]}", oid.Skip(1));
    }

    public string? NameAt(Oid oid, bool searchFar = true) => NameIn(near.Value, oid) ?? (searchFar ? NameIn(Far, oid) : null);

    private static string Braced(string start, Oid rest) => $"{{ {start} {rest.ToString().Replace('.', ' ')} }}";

    private string? NameIn(List<ModuleIndex> modules, Oid oid) =>
        modules.Select(module => module.At(oid) is { } item ? scope.Use(module, item) : null).FirstOrDefault(name => name is not null);
}
