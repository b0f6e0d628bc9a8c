using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Resolution;

/// <summary>Works out a definition's OID by following its parents, through any number of modules.</summary>
internal static class OidResolver
{
    // Nearly every step adds an arc, so only a circle goes much deeper than an OID is long.
    private const int MostSteps = 2 * Oid.MaxLength;

    public static Resolved<Oid> Resolve(Target target, int depth = 0)
    {
        var (scope, definition) = target;
        if (scope.Oids[definition.Ordinal] is { } known)
        {
            return new(known);
        }

        if (scope.FailureOf(definition) is { } knownFailure)
        {
            return new(null, knownFailure);
        }

        // With fewer steps left than an OID has arcs, a failure may be due to where the search began.
        var resolved = Follow(target, depth);
        if (resolved.Failure is { } failure && depth <= MostSteps - Oid.MaxLength)
        {
            scope.Remember(definition, failure);
        }

        return resolved;
    }

    /// <summary>The definition that a name in <paramref name="user"/>'s text stands for, if there is exactly one.</summary>
    public static Target? FindValue(Target user, string name, int depth = 0) =>
        user.Scope.FindLocal(name, isType: false, user.Definition) is { } local ? new Target(user.Scope, local)
            : user.Scope.FindElsewhere(name, isType: false).Choose(depth);

    /// <summary>Whether the first part of a value gives its own number, as <c>1</c>, <c>iso</c> and <c>iso(1)</c> do.</summary>
    public static uint? RootArc(ModuleScope scope, OidPart part) => part.Name switch
    {
        null => part.Number,
        var name when OidRoots.Find(name) is { } root => root,

        // Some write "{ enterprises(1) 9 }", repeating the parent's own last arc.
        var name => scope.FindLocal(name, isType: false) is null && !scope.Imports.Contains(name) && part.Number <= 2 ? part.Number : null,
    };

    private static Resolved<Oid> Follow(Target target, int depth)
    {
        var (scope, definition) = target;
        if (definition.Value is not { } parts || depth > MostSteps)
        {
            return Fail(definition.Value is null ? Fault.Unreadable : Fault.Circular, target);
        }

        var start = ResolveFirstPart(target, parts[0], depth);
        if (start.Value is not { } parent)
        {
            return start;
        }

        if (parent.Length + parts.Count - 1 + (definition.Macro == Keyword.TrapType ? 2 : 0) > Oid.MaxLength)
        {
            return Fail(Fault.TooLong, target);
        }

        Span<uint> arcs = stackalloc uint[parts.Count - 1];
        for (var index = 0; index < arcs.Length; index++)
        {
            var part = parts[index + 1];
            if ((part.Number ?? ArcNamed(target, part.Name!, parent.Append(arcs[..index]), depth)) is not { } arc)
            {
                return Fail(Fault.UnknownArc, target);
            }

            arcs[index] = arc;
        }

        var oid = parent.Append(arcs);
        scope.Spend(oid.Length * sizeof(uint));
        return new(scope.Oids[definition.Ordinal] = definition.TrapNumber is { } number ? TrapOid(oid, number) : oid);
    }

    private static Resolved<Oid> ResolveFirstPart(Target user, OidPart part, int depth)
    {
        if (RootArc(user.Scope, part) is { } root)
        {
            return new(new Oid(root));
        }

        return FindValue(user, part.Name!, depth) is { } parent ? Resolve(parent, depth + 1)
            : new(null, new Failure(Fault.UnknownName, user, user.Scope.FindElsewhere(part.Name!, isType: false).MissingModule));
    }

    /// <summary>The number of a later part that gives only a name, as in <c>{ iso org dod 1 }</c>.</summary>
    private static uint? ArcNamed(Target user, string name, Oid parent, int depth) =>
        FindValue(user, name, depth) is { } named && named != user && Resolve(named, depth + 1).Value is { } oid && oid.Parent == parent ? oid.Arcs[^1] : null;

    private static Oid TrapOid(Oid enterprise, uint number) =>
        enterprise == TrapOids.SnmpGroup && number < TrapOids.EnterpriseSpecific ? TrapOids.Generic(number) : TrapOids.Specific(enterprise, number);

    private static Resolved<Oid> Fail(Fault fault, Target culprit) => new(null, new Failure(fault, culprit));
}
