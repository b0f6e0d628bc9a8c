using System.Collections.Concurrent;
using MibLookup.Compiler.Building;
using MibLookup.Compiler.Editions;
using MibLookup.Compiler.Parsing;
using MibLookup.Compiler.Resolution;

namespace MibLookup.Compiler;

/// <summary>
/// Compiles editions, from many threads at once if need be. Imports are resolved from the texts of the modules they name,
/// never from earlier results, so the outcome depends on which modules there are and not on the order of work.
/// </summary>
/// <param name="findEditions">The editions of a module, by its name in any case. The starter editions are always there too.</param>
public sealed class ModuleLibrary(Func<string, IEnumerable<Edition>> findEditions, CompilerLimits limits)
{
    // A name that an import misses is looked for in every edition.
    private const int MostEditions = 100;

    private readonly ConcurrentDictionary<string, Lazy<Namesakes>> imported = new(StringComparer.OrdinalIgnoreCase);
    private long loadedBytes;

    /// <summary>The size of the imported texts that are kept parsed. A long run starts a new library when this has grown too large.</summary>
    public long LoadedBytes => Interlocked.Read(ref loadedBytes);

    internal static ModuleLibrary StartersOnly { get; } = new(_ => [], CompilerLimits.Default);

    internal CompilerLimits Limits => limits;

    /// <param name="withProse">False leaves out the prose, the digest and the top nodes, which is much quicker when only the diagnostics are wanted.</param>
    public CompiledModule Compile(Edition edition, bool withProse = true) => new ModuleBuilder(Parse(edition), edition, withProse).Build();

    /// <summary>The editions that an import of <paramref name="name"/> draws on, best first.</summary>
    internal ModuleScope[] Find(string name)
    {
        var namesakes = imported.GetOrAdd(name, static (name, library) => new Lazy<Namesakes>(() => library.Load(name)), this).Value;
        return namesakes.ByExactName.GetValueOrDefault(name, namesakes.InAnyCase);
    }

    private ModuleScope Parse(Edition edition) => new(ModuleParser.Parse(edition.Name, edition.Text, limits), this);

    private Namesakes Load(string name)
    {
        limits.Budget?.Spend(WorkBudget.Module);
        var starters = StarterEditions.All.Where(starter => starter.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var editions = findEditions(name).Concat(starters).ToList();
        Interlocked.Add(ref loadedBytes, editions.Sum(edition => (long)edition.Text.Length));
        ModuleScope[] ranked = editions is [var only] ? [Parse(only)]
            : [.. editions.Select(edition => (Edition: edition, Scope: Parse(edition))).OrderBy(RankOf, EditionRank.BestFirst).Select(pair => pair.Scope)];
        return new Namesakes(
            [.. ranked.Take(MostEditions)],
            ranked.GroupBy(scope => scope.Name).ToDictionary(scopes => scopes.Key, scopes => scopes.Take(MostEditions).ToArray()));
    }

    private static EditionRank RankOf((Edition Edition, ModuleScope Scope) candidate)
    {
        var (edition, scope) = candidate;
        var isBrokenBase = BaseModuleCheck.FindFlaw(scope.Syntax, edition.Origin) is not null;
        return new EditionRank(isBrokenBase, edition.Origin, scope.Syntax.Identity?.LastUpdated, scope.CountOwnErrors(), edition.Arrival, edition.Digest);
    }

    /// <summary>The editions whose names differ only in case, best first. They are parsed once, however imports spell them.</summary>
    private sealed record Namesakes(ModuleScope[] InAnyCase, Dictionary<string, ModuleScope[]> ByExactName);
}
