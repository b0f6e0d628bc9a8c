using System.Collections.Concurrent;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Resolution;

/// <summary>The names that one module can see. It remembers what they resolved to, and is safe to share between threads.</summary>
internal sealed class ModuleScope
{
    // Types and values are kept apart, because some modules give a row and its SEQUENCE the very same name.
    private readonly Dictionary<string, Definition> values;
    private readonly Dictionary<string, Definition> types = [];
    private readonly Dictionary<(string, bool), List<Definition>> repeats = [];
    private readonly ConcurrentDictionary<(string, bool), Binding> bindings = new(concurrencyLevel: 1, capacity: 16);
    private readonly ConcurrentDictionary<string, ModuleScope[]> consulted = new(concurrencyLevel: 1, capacity: 8);
    private ILookup<string, Definition>? valuesByFoldedName;
    private ILookup<string, Definition>? typesByFoldedName;
    private ILookup<string, string>? importsByFoldedName;
    private Failure?[]? failures;

    public ModuleScope(ModuleSyntax syntax, ModuleLibrary library)
    {
        (Syntax, Library) = (syntax, library);
        values = new Dictionary<string, Definition>(syntax.Definitions.Count);
        Oids = new Oid?[syntax.Definitions.Count];
        NamedTypes = new MibSyntax?[syntax.Definitions.Count];
        Spend(syntax.Imports.Sum(clause => (long)clause.Symbols.Count) * WorkBudget.ForeignName);
        Imports = syntax.Imports.SelectMany(clause => clause.Symbols, (clause, symbol) => (clause, symbol.Name))
            .ToLookup(pair => pair.Name, pair => pair.clause.Module.Name);
        foreach (var definition in syntax.Definitions.Where(definition => !definition.IsNamedArc))
        {
            Declare(definition);
        }

        foreach (var arc in syntax.Definitions.Where(definition => definition.IsNamedArc && !Imports.Contains(definition.Name)))
        {
            values.TryAdd(arc.Name, arc);
        }
    }

    public ModuleSyntax Syntax { get; }

    public ModuleLibrary Library { get; }

    public string Name => Syntax.Name;

    /// <summary>The modules that each name is said to come from.</summary>
    public ILookup<string, string> Imports { get; }

    /// <summary>The other modules that this one imports from and that are there, but for the well-known ones.</summary>
    public List<string> Neighbours => field ??=
    [
        .. Syntax.Imports.Select(clause => clause.Module.Name).Distinct()
            .Where(module => module != Name && !WellKnown.Modules.Contains(module) && Consult(module).Length > 0),
    ];

    public IEnumerable<string> Consulted => consulted.Keys;

    /// <summary>Results by <see cref="Definition.Ordinal"/>. Threads may race to fill a slot; they all bring the same value.</summary>
    public Oid?[] Oids { get; }

    /// <inheritdoc cref="Oids"/>
    public MibSyntax?[] NamedTypes { get; }

    /// <summary>Why a definition does not resolve, if that is known. Without it each link of a broken chain would follow the chain again.</summary>
    public Failure? FailureOf(Definition definition) => failures?[definition.Ordinal];

    public void Remember(Definition definition, Failure failure) => (failures ??= new Failure?[Oids.Length])[definition.Ordinal] = failure;

    public void Spend(long cost) => Library.Limits.Budget?.Spend(cost);

    /// <summary>The first definition of a name in this module.</summary>
    public Definition? FindLocal(string name, bool isType) => (isType ? types : values).GetValueOrDefault(name);

    /// <summary>
    /// The definition that <paramref name="user"/> means. Of several nodes with one name that is the first, as in other compilers.
    /// Of several objects or types it is the last before the user, since a table that was copied and not renamed refers to its own copy.
    /// </summary>
    public Definition? FindLocal(string name, bool isType, Definition user)
    {
        var found = FindLocal(name, isType);
        if (repeats.Count > 0 && repeats.TryGetValue((name, isType), out var all) && (isType || found == user || all[0].Macro == Keyword.ObjectType))
        {
            var index = all.BinarySearch(user, Comparer<Definition>.Create((left, right) => left.Ordinal - right.Ordinal));
            var before = (index < 0 ? ~index : index) - 1;
            found = before >= 0 ? all[before] : all[all[0] == user ? 1 : 0];
        }

        // "Foo ::= Foo" and "foo ::= { foo 1 }" can only mean an imported one.
        return found == user && Imports.Contains(name) ? null : found;
    }

    public bool IsRepeated(string descriptor) => repeats.Count > 0 && repeats.ContainsKey((descriptor, false));

    public IEnumerable<Definition> FindIgnoringCase(string name, bool isType) =>
        (isType ? typesByFoldedName ??= ByFoldedName(types) : valuesByFoldedName ??= ByFoldedName(values))[name];

    public IEnumerable<string> ImportsIgnoringCase(string name) =>
        (importsByFoldedName ??= Imports.SelectMany(import => import, (import, module) => (import.Key, Module: module))
            .ToLookup(import => import.Key, import => import.Module, StringComparer.OrdinalIgnoreCase))[name];

    /// <summary>Looks for a name that this module does not define.</summary>
    public Binding FindElsewhere(string name, bool isType) =>
        bindings.GetOrAdd((name, isType), static (key, scope) => Binder.Bind(scope, key.Item1, key.Item2), this);

    /// <summary>Opens another module, and notes that this one now depends on it.</summary>
    public ModuleScope[] Consult(string module) => consulted.GetOrAdd(module, static (module, library) => library.Find(module), Library);

    /// <summary>The errors that show without any import, by which editions are ranked before any is resolved.</summary>
    public int CountOwnErrors() => Syntax.Diagnostics.ErrorCount + Syntax.Definitions.Count(definition =>
        definition.Value is [{ Name: { } parent, Number: null }, ..] && !values.ContainsKey(parent) && !Imports.Contains(parent) && OidRoots.Find(parent) is null);

    private static ILookup<string, Definition> ByFoldedName(Dictionary<string, Definition> declared) =>
        declared.Values.ToLookup(found => found.Name, StringComparer.OrdinalIgnoreCase);

    private void Declare(Definition definition)
    {
        var declared = definition.IsType ? types : values;
        if (!declared.TryAdd(definition.Name, definition))
        {
            var key = (definition.Name, definition.IsType);
            repeats.TryAdd(key, [declared[definition.Name]]);
            repeats[key].Add(definition);
        }
    }
}
