using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Resolution;

/// <summary>A definition, with the module in whose scope its own names are looked up.</summary>
internal readonly record struct Target(ModuleScope Scope, Definition Definition)
{
    public ItemReference Reference => new(Scope.Name, Definition.Name);

    public bool MeansTheSameAs(Target other, int depth)
    {
        if (!Definition.IsType)
        {
            return OidResolver.Resolve(this, depth).Value is { } oid && oid == OidResolver.Resolve(other, depth).Value;
        }

        if (TypeResolver.ResolveNamed(this, depth).Value is not { } left || TypeResolver.ResolveNamed(other, depth).Value is not { } right)
        {
            return false;
        }

        Scope.Spend((left.Values?.Count ?? 0) + (left.Ranges?.Count ?? 0) + (left.Sizes?.Count ?? 0));
        return (left.Base, left.Application, left.DisplayHint) == (right.Base, right.Application, right.DisplayHint)
            && (left.Values ?? []).SequenceEqual(right.Values ?? [])
            && (left.Ranges ?? []).SequenceEqual(right.Ranges ?? [])
            && (left.Sizes ?? []).SequenceEqual(right.Sizes ?? []);
    }
}

/// <summary>How a name from outside the module was found, or why it was not.</summary>
internal enum Route
{
    Imported,
    FoundInOtherModule,
    FoundInMisspeltModule,
    FoundWithoutImport,
    FoundInOtherCase,
    ModuleMissing,
    NotFound,
}

/// <summary>The definitions that a name could mean. It is usable only if they all mean the same.</summary>
internal sealed record Binding(Route Route, IReadOnlyList<Target> Candidates, string? MissingModule = null)
{
    private volatile bool isAgreed;
    private volatile bool isAmbiguous;

    public Target? Choose(int depth)
    {
        for (var index = 1; index < Candidates.Count && !isAgreed; index++)
        {
            if (isAmbiguous || !Candidates[0].MeansTheSameAs(Candidates[index], depth + 1))
            {
                // Further down a chain, they may only have run out of steps.
                isAmbiguous |= depth == 0;
                return null;
            }
        }

        isAgreed = true;
        return Candidates.Count > 0 ? Candidates[0] : null;
    }
}

/// <summary>A value, or why there is none.</summary>
internal readonly record struct Resolved<T>(T? Value, Failure? Failure = null)
    where T : class;

/// <param name="Culprit">The definition at the far end of the chain, whose own text or import is at fault.</param>
internal sealed record Failure(Fault Fault, Target Culprit, string? MissingModule = null);

internal enum Fault
{
    /// <summary>The parser has reported it.</summary>
    Unreadable,
    UnknownName,
    UnknownArc,
    Circular,
    TooLong,
}
