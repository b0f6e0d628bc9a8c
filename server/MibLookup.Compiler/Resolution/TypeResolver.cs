using MibLookup.Compiler.Syntax;
using MibLookup.Compiler.Text;
using MibLookup.Model;

namespace MibLookup.Compiler.Resolution;

/// <summary>Follows a type through its chain of textual conventions down to a base type.</summary>
internal static class TypeResolver
{
    private static readonly MibSyntax Integer = new() { Type = "INTEGER", Base = BaseType.Integer32 };
    private static readonly ValueRange AnySize = new(0, ushort.MaxValue), Signed32 = new(int.MinValue, int.MaxValue), Unsigned32 = new(0, uint.MaxValue);

    /// <summary>Resolves a type that is written in <paramref name="user"/>'s definition.</summary>
    public static Resolved<MibSyntax> Resolve(Target user, TypeSyntax type, int depth = 0)
    {
        user.Scope.Spend(WorkBudget.Search + (type.Symbol.Name.Length / 4) + (type.Ranges?.Count ?? 0));
        if (type.Form != TypeForm.Named)
        {
            var baseType = BaseOf(type);
            return new(Restrict(baseType == BaseType.Integer32 ? Integer : new MibSyntax { Type = type.Symbol.Name, Base = baseType }, type));
        }

        if (FindType(user, type.Symbol.Name, depth) is not { } named)
        {
            return new(null, new Failure(Fault.UnknownName, user, user.Scope.FindElsewhere(type.Symbol.Name, isType: true).MissingModule));
        }

        var inherited = ResolveNamed(named, depth + 1);
        return inherited.Value is { } syntax ? new(Restrict(syntax, type)) : inherited;
    }

    /// <summary>As <see cref="Resolve"/>, but a type that cannot be followed is kept as it is written, with the module it is said to come from.</summary>
    public static MibSyntax ResolveOrKeep(Target user, TypeSyntax type)
    {
        var name = type.Symbol.Name;
        return Resolve(user, type).Value
            ?? Restrict(new MibSyntax { Type = name, Chain = user.Scope.Imports[name].FirstOrDefault() is { } module ? [new ItemReference(module, name)] : null }, type);
    }

    /// <summary>The syntax of whatever names this type and adds nothing to it.</summary>
    public static Resolved<MibSyntax> ResolveNamed(Target target, int depth)
    {
        var (scope, definition) = target;
        if (scope.NamedTypes[definition.Ordinal] is { } known)
        {
            return new(known);
        }

        if (scope.FailureOf(definition) is { } knownFailure)
        {
            return new(null, knownFailure);
        }

        var limit = scope.Library.Limits.Nesting;
        if (definition.Type is null || depth > limit)
        {
            return new(null, new Failure(definition.Type is null ? Fault.Unreadable : Fault.Circular, target));
        }

        var resolved = Resolve(target, SoleAlternative(definition.Type), depth);
        if (resolved.Value is not { } own || own.Chain?.Count >= limit)
        {
            // Further down a chain, a failure may be due to where the search began.
            var failure = resolved.Failure ?? new Failure(Fault.Circular, target);
            if (depth <= 1)
            {
                scope.Remember(definition, failure);
            }

            return new(null, failure);
        }

        scope.Spend((own.Chain?.Count ?? 0) * sizeof(long));

        var isSmiType = definition.Type.ApplicationTag is not null || definition.Name == "Integer32";
        return new(scope.NamedTypes[definition.Ordinal] = WithOwnClauses(target, own) with
        {
            Type = definition.Name,
            Chain = scope == WellKnown.LooseTypes ? null : [target.Reference, .. own.Chain ?? []],
            Refined = false,
            Ranges = isSmiType ? null : own.Ranges,
        });
    }

    /// <summary>Adds to a type's SYNTAX what the rest of its definition says.</summary>
    public static MibSyntax WithOwnClauses(Target type, MibSyntax syntax) => syntax with
    {
        Application = ApplicationOf(type.Definition) ?? syntax.Application,

        // RFC 1065 gives TimeTicks no range, but the tag says enough.
        Base = type.Definition.Type?.ApplicationTag is 1 or 2 or 3 && syntax.Base == BaseType.Integer32 ? BaseType.Unsigned32 : syntax.Base,
        DisplayHint = type.Definition.DisplayHint is { } hint ? Prose.Verbatim(type.Scope.Syntax.Source.Span, hint) : syntax.DisplayHint,
    };

    public static Target? FindType(Target user, string name, int depth = 0) =>
        user.Scope.FindLocal(name, isType: true, user.Definition) is { } local ? new Target(user.Scope, local)
            : user.Scope.FindElsewhere(name, isType: true).Choose(depth);

    /// <summary>A CHOICE of one, such as NetworkAddress, has the values of that one.</summary>
    public static TypeSyntax SoleAlternative(TypeSyntax type) => type is { Form: TypeForm.Choice, Members: [(_, { } only)] } ? only : type;

    private static BaseType? BaseOf(TypeSyntax type) => type.Form switch
    {
        TypeForm.Integer => type.Ranges is null ? BaseType.Integer32 : IntegerBase(type.Ranges),
        TypeForm.OctetString => BaseType.OctetString,
        TypeForm.ObjectIdentifier => BaseType.ObjectIdentifier,
        TypeForm.Bits => BaseType.Bits,
        _ => null,
    };

    private static BaseType IntegerBase(List<ValueRange> ranges)
    {
        var (low, high) = (0m, 0m);
        foreach (var range in ranges)
        {
            low = Math.Min(low, range.Min == TypeSyntax.Min ? 0 : range.Min);
            high = Math.Max(high, range.Max == TypeSyntax.Max ? 0 : range.Max);
        }

        return low >= int.MinValue && high <= int.MaxValue ? BaseType.Integer32
            : low < 0 ? BaseType.Integer64
            : high <= uint.MaxValue ? BaseType.Unsigned32
            : BaseType.Unsigned64;
    }

    private static ApplicationType? ApplicationOf(Definition definition) => definition.Type?.ApplicationTag switch
    {
        0 => ApplicationType.IpAddress,
        1 => ApplicationType.Counter32,

        // Gauge32 and Unsigned32 share a tag (RFC 2578, section 7.1.11).
        2 => definition.Name.StartsWith('U') ? ApplicationType.Unsigned32 : ApplicationType.Gauge32,
        3 => ApplicationType.TimeTicks,
        4 => ApplicationType.Opaque,
        6 => ApplicationType.Counter64,
        7 => ApplicationType.Unsigned32,
        _ => definition is { Name: "NetworkAddress", Type.Form: TypeForm.Choice } ? ApplicationType.NetworkAddress : null,
    };

    private static MibSyntax Restrict(MibSyntax inherited, TypeSyntax type)
    {
        if (!type.IsRefined)
        {
            return inherited;
        }

        // A string has no range, so there one was meant as a SIZE. A number has no size.
        var isString = inherited.Base is BaseType.OctetString or BaseType.Bits;
        var sizes = isString ? type.Sizes ?? type.Ranges : inherited.Base is null ? type.Sizes : null;
        var ranges = isString ? null : type.Ranges;
        return inherited with
        {
            Refined = true,
            Base = type.Values is null || inherited.Base is null ? inherited.Base : isString ? BaseType.Bits : BaseType.Enumeration,
            Values = type.Values ?? inherited.Values,
            Ranges = Bounded(ranges, inherited.Ranges, BoundsOf(inherited.Base)),
            Sizes = Bounded(sizes, inherited.Sizes, AnySize),
        };
    }

    public static ValueRange BoundsOf(BaseType? type) => type switch
    {
        BaseType.Unsigned32 => Unsigned32,
        BaseType.Unsigned64 => new(0, ulong.MaxValue),
        BaseType.Integer64 => new(long.MinValue, long.MaxValue),
        _ => Signed32,
    };

    /// <summary>Replaces MIN and MAX with the bounds of the type that is being narrowed.</summary>
    private static IReadOnlyList<ValueRange>? Bounded(List<ValueRange>? own, IReadOnlyList<ValueRange>? inherited, ValueRange widest)
    {
        var isOpen = own?.Exists(range => range.Min is TypeSyntax.Min or TypeSyntax.Max || range.Max is TypeSyntax.Min or TypeSyntax.Max) ?? false;
        return isOpen ? Closed(own!, inherited, widest) : own ?? inherited;
    }

    private static List<ValueRange> Closed(List<ValueRange> own, IReadOnlyList<ValueRange>? inherited, ValueRange widest)
    {
        var (min, max) = inherited is null ? widest : new ValueRange(inherited.Min(range => range.Min), inherited.Max(range => range.Max));
        return own.ConvertAll(range => new ValueRange(Bound(range.Min), Bound(range.Max)));

        decimal Bound(decimal value) => value == TypeSyntax.Min ? min : value == TypeSyntax.Max ? max : value;
    }
}
