using System.Globalization;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Writes SYNTAX clauses. A type that cannot be named gets a stand-in.</summary>
internal sealed class SyntaxWriter(WritingScope scope, SmiText text)
{
    private static readonly string[] Asn1Types = ["INTEGER", "OCTET STRING", "OBJECT IDENTIFIER", "BITS"];

    /// <summary>The type without its restrictions, as a SEQUENCE lists it.</summary>
    public string NameOf(MibItem item) => Choose(item.Syntax, item).Name;

    /// <param name="keyword">What comes before the type, such as <c>SYNTAX</c> or <c>Name ::=</c>.</param>
    public void Write(string keyword, MibSyntax? syntax, MibItem user, int depth = 1)
    {
        var (name, inherited) = Choose(syntax, user);
        if (syntax is null || (inherited is not null && (!syntax.Refined || syntax.Base is null)))
        {
            text.Clause(keyword, name, depth);
        }
        else if (user.Kind != ItemKind.Type && !NetSnmpWords.TakesRestriction(syntax))
        {
            if (syntax.Refined)
            {
                scope.Mends.Need($"The restriction of {syntax.Type} in {user.Name} is left out.");
            }

            text.Clause(keyword, name, depth);
        }
        else if (syntax.Values is { } values && (Differ(values, inherited?.Values) || !Differ(syntax.Sizes ?? syntax.Ranges, inherited?.Sizes ?? inherited?.Ranges)))
        {
            text.List(keyword, Labels(values), depth, head: name);
        }
        else
        {
            text.Clause(keyword, syntax.Sizes is { } sizes ? $"{name} (SIZE ({Spell(sizes)}))" : syntax.Ranges is { } ranges ? $"{name} ({Spell(ranges)})" : name, depth);
        }
    }

    private static bool Differ<T>(IReadOnlyList<T>? own, IReadOnlyList<T>? inherited) => own is not null && !own.SequenceEqual(inherited ?? []);

    private static string Spell(IReadOnlyList<ValueRange> ranges) => string.Join(" | ", ranges.Select(range =>
        range.Min == range.Max ? range.Min.ToString(CultureInfo.InvariantCulture) : string.Create(CultureInfo.InvariantCulture, $"{range.Min}..{range.Max}")));

    // Labels turn a number into an enumeration and a string into bits, but only INTEGER, BITS and conventions of their kind may have them.
    private static bool TakesLabels(MibItem type, MibSyntax syntax) => syntax.Values is null
        || (syntax.Base == BaseType.Bits ? type.Syntax?.Base == BaseType.Bits : type.Name != "Integer32" && type.Syntax?.Base != BaseType.ObjectIdentifier);

    private List<string> Labels(IReadOnlyList<NamedNumber> values) => LegalNames.OfLabels(values).ConvertAll(pair =>
    {
        if (pair.Label != pair.Original.Name)
        {
            scope.Mends.Need($"The label {pair.Original.Name} is now {pair.Label}.");
        }

        return string.Create(CultureInfo.InvariantCulture, $"{pair.Label}({pair.Original.Value})");
    });

    /// <summary>The type's name, and what a named type brings with it.</summary>
    private (string Name, MibSyntax? Inherited) Choose(MibSyntax? syntax, MibItem user)
    {
        if (syntax is not null && Named(syntax, user) is { } named)
        {
            return named;
        }

        var standIn = StandIn(syntax);
        if (syntax is null)
        {
            scope.Mends.Need($"{standIn} stands in for the type of {user.Name}.");
        }
        else if (standIn != syntax.Type)
        {
            // Without a chain or a base, the name is one that the compiler knows by itself, or has already reported.
            Action<string> note = syntax.Chain is not null || Asn1Types.Contains(syntax.Type) ? scope.Mends.Need : scope.Mends.Tidy;
            note($"{standIn} stands in for the type {syntax.Type}.");
        }

        return (standIn, null);
    }

    private (string, MibSyntax?)? Named(MibSyntax syntax, MibItem user)
    {
        var (moduleName, name) = syntax.Chain?[0] ?? new ItemReference(scope.Own.Module.Name, syntax.Type);

        // A type that did not resolve may be part of a circle, which its stand-in breaks.
        var isUsable = syntax.Base is null ? user.Kind != ItemKind.Type : syntax.Chain is not null;
        return isUsable && !NetSnmpWords.IsMacroType(name) && scope.Find(moduleName) is { } module && module.FindType(name) is { } type
            && (syntax.Base is null || TakesLabels(type, syntax)) && scope.Use(module, type) is { } written
            ? (written, type.Syntax ?? syntax)
            : null;
    }

    private string StandIn(MibSyntax? syntax) => syntax switch
    {
        null => "OCTET STRING",
        { Base: BaseType.Bits, Values: not null } => "BITS",
        { Values: not null } => "INTEGER",
        { Application: { } application } => ApplicationTypeOf(application),
        { Type: "INTEGER" } or { Base: BaseType.Integer32 or BaseType.Integer64 } or { Base: null, Ranges: not null } => "INTEGER",
        { Base: BaseType.Unsigned32 } => ApplicationTypeOf(ApplicationType.Unsigned32),
        { Base: BaseType.Unsigned64 } => ApplicationTypeOf(ApplicationType.Counter64),
        { Base: BaseType.ObjectIdentifier } => "OBJECT IDENTIFIER",
        _ => "OCTET STRING",
    };

    private string ApplicationTypeOf(ApplicationType type) => (type, scope.IsSmiV2) switch
    {
        (ApplicationType.NetworkAddress, _) => scope.UseBuiltIn(scope.Smi, "IpAddress"),
        (ApplicationType.Counter32, false) => scope.UseBuiltIn(scope.Smi, "Counter"),
        (ApplicationType.Gauge32 or ApplicationType.Unsigned32, false) => scope.UseBuiltIn(scope.Smi, "Gauge"),
        (ApplicationType.Counter64, _) => scope.UseBuiltIn("SNMPv2-SMI", "Counter64"),
        _ => scope.UseBuiltIn(scope.Smi, type.ToString()),
    };
}
