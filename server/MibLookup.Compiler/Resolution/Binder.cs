namespace MibLookup.Compiler.Resolution;

/// <summary>Finds a name outside its module: where IMPORTS says, and then where authors who get IMPORTS wrong mean.</summary>
internal static class Binder
{
    private const int MostReexports = 4;

    // Far past what real modules have. They keep the search for one name from growing with the module.
    private const int MostRivals = 16;
    private const int MostNeighbours = 256;

    public static Binding Bind(ModuleScope scope, string name, bool isType)
    {
        scope.Spend(WorkBudget.ForeignName);
        var sources = scope.Imports[name].Take(MostRivals).Distinct().ToList();
        if (FindInEach(scope, sources, name, isType) is [_, ..] imported)
        {
            // A name imported twice mostly comes from a standard module and its forerunner, whose wording may differ.
            return new Binding(Route.Imported, sources.TrueForAll(WellKnown.Modules.Contains) ? imported[..1] : imported);
        }

        if (sources.Find(source => scope.Consult(source).Length == 0) is { } missing)
        {
            return WellKnown.LooksStandard(missing) && WellKnown.Find(scope, name, isType) is { } meant
                ? new Binding(Route.FoundInMisspeltModule, [meant])
                : new Binding(Route.ModuleMissing, [], missing);
        }

        var route = sources.Count > 0 ? Route.FoundInOtherModule : Route.FoundWithoutImport;
        return FindReexported(scope, sources, name, isType) ?? Guess(scope, route, name, isType) ?? FindInOtherCase(scope, sources, name, isType)
            ?? new Binding(Route.NotFound, []);
    }

    /// <summary>Looks in the best edition of a module, and in an older one only for a name that it lacks.</summary>
    public static Target? FindIn(ModuleScope scope, string module, string name, bool isType)
    {
        foreach (var edition in scope.Consult(module))
        {
            scope.Spend(WorkBudget.Search + (name.Length / 4));
            if (edition.FindLocal(name, isType) is { } definition)
            {
                return new Target(edition, definition);
            }
        }

        return null;
    }

    private static List<Target> FindInEach(ModuleScope scope, IEnumerable<string> modules, string name, bool isType) =>
        [.. modules.Select(module => FindIn(scope, module, name, isType)).OfType<Target>()];

    /// <summary>Follows a name that the named module only imports itself.</summary>
    private static Binding? FindReexported(ModuleScope scope, List<string> sources, string name, bool isType)
    {
        for (var step = 0; step < MostReexports && sources.Count > 0; step++)
        {
            sources = [.. sources.SelectMany(source => scope.Consult(source).Take(1)).SelectMany(source => source.Imports[name]).Take(MostRivals).Distinct()];
            if (FindInEach(scope, sources, name, isType) is [_, ..] found)
            {
                return new Binding(Route.FoundInOtherModule, found);
            }
        }

        return null;
    }

    /// <summary>Tries the modules that this one imports anything from, and the well-known ones.</summary>
    private static Binding? Guess(ModuleScope scope, Route route, string name, bool isType)
    {
        var wellKnown = WellKnown.Find(scope, name, isType);
        if (isType && wellKnown is { } type && WellKnown.IsBase(type.Scope.Name))
        {
            return new Binding(route, [type]);
        }

        var candidates = FindInEach(scope, scope.Neighbours.Take(MostNeighbours), name, isType);
        candidates.AddRange(wellKnown is { } value ? [value] : []);
        return candidates.Count > 0 ? new Binding(route, candidates) : null;
    }

    private static Binding? FindInOtherCase(ModuleScope scope, List<string> sources, string name, bool isType)
    {
        var modules = sources.Concat(scope.ImportsIgnoringCase(name).Take(MostRivals)).Concat(isType ? WellKnown.Modules.Where(WellKnown.IsBase) : []);
        foreach (var place in modules.SelectMany(scope.Consult).Prepend(scope))
        {
            scope.Spend(WorkBudget.Search + (name.Length / 4));
            if (place.FindIgnoringCase(name, isType).Take(MostRivals).Select(found => new Target(place, found)).ToList() is [_, ..] candidates)
            {
                return new Binding(Route.FoundInOtherCase, candidates);
            }
        }

        return null;
    }
}
