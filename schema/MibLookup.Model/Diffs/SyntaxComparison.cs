namespace MibLookup.Model;

/// <summary>Compares two SYNTAX clauses by what they allow on the wire, whatever the types are called.</summary>
/// <param name="because">Adds the rule for the item's kind to a reason.</param>
internal sealed class SyntaxComparison(FieldChanges fields, Func<string, string> because)
{
    public void Compare(MibItem older, MibItem newer)
    {
        // Tables, rows and types from a missing module have no values to compare.
        if (older.Syntax is not { Base: not null } from || newer.Syntax is not { Base: not null } to)
        {
            fields.Compare("syntax", SyntaxNotation.Clause(older.Syntax), SyntaxNotation.Clause(newer.Syntax));
            return;
        }

        if (WireType(from) != WireType(to))
        {
            fields.Compare("syntax", WithWireType(from), WithWireType(to), because($"Managers expect {WireType(from)} on the wire, and get {WireType(to)}"));
            return;
        }

        fields.Compare("syntax", from.Type, to.Type);

        // What an object merely inherits shows once, on the type that changed.
        if (from.Type == to.Type && !from.Refined && !to.Refined && to.Chain is [var type, ..] && type.Module == newer.Module && from.Chain?[0] == type)
        {
            return;
        }

        CompareValues(from, to);
        fields.Compare("displayHint", from.DisplayHint, to.DisplayHint, to.DisplayHint is null && newer.Kind == ItemKind.Type
            ? because("Managers lose the way to show the value")
            : null);
    }

    // Unsigned32 and Gauge32 share a tag (RFC 2578, section 2), and a NetworkAddress is always an IpAddress.
    private static string WireType(MibSyntax syntax) => (syntax.Application, syntax.Base) switch
    {
        (ApplicationType.Unsigned32, _) => nameof(ApplicationType.Gauge32),
        (ApplicationType.NetworkAddress, _) => nameof(ApplicationType.IpAddress),
        ({ } application, _) => application.ToString(),
        (_, BaseType.OctetString) => "OCTET STRING",
        (_, BaseType.ObjectIdentifier) => "OBJECT IDENTIFIER",
        (_, BaseType.Bits) => "BITS",
        _ => "INTEGER",
    };

    private static string WithWireType(MibSyntax syntax) => syntax.Type == WireType(syntax) ? syntax.Type : $"{syntax.Type} ({WireType(syntax)})";

    private static string? Numbers(MibSyntax syntax) => SyntaxNotation.Ranges(syntax.Ranges ?? syntax.Base switch
    {
        BaseType.Integer32 => [new(int.MinValue, int.MaxValue)],
        BaseType.Unsigned32 => [new(0, uint.MaxValue)],
        BaseType.Unsigned64 => [new(0, ulong.MaxValue)],
        BaseType.Enumeration => syntax.Values?.Select(value => new ValueRange(value.Value, value.Value)),
        _ => null,
    });

    private static string? Lengths(MibSyntax syntax) => syntax is { Base: BaseType.OctetString, Application: null or ApplicationType.Opaque }
        ? SyntaxNotation.Ranges(syntax.Sizes ?? [new ValueRange(0, ushort.MaxValue)])
        : null;

    private void CompareValues(MibSyntax from, MibSyntax to)
    {
        var (older, newer) = (from.Values ?? [], to.Values ?? []);
        var isEnumeratedInBoth = older.Count > 0 && newer.Count > 0;
        fields.CompareSets("values", older.Select(SyntaxNotation.Value), newer.Select(SyntaxNotation.Value), isEnumeratedInBoth ? FindLoss(older, newer) : null);
        if (!isEnumeratedInBoth)
        {
            fields.Compare("ranges", Numbers(from), Numbers(to), because("One side may send a number that the other refuses"));
        }

        fields.Compare("sizes", Lengths(from), Lengths(to), because("One side may send a length that the other refuses"));
    }

    /// <summary>Numbers may be added and labels changed, but no number may go, nor a label move to another.</summary>
    private string? FindLoss(IReadOnlyList<NamedNumber> older, IReadOnlyList<NamedNumber> newer)
    {
        var numbers = newer.Select(value => value.Value).ToHashSet();
        var byLabel = newer.ToLookup(value => value.Name, value => value.Value);
        return older.FirstOrDefault(value => byLabel.Contains(value.Name) && !byLabel[value.Name].Contains(value.Value)) is { } moved
            ? because($"Managers know {moved.Name} by its old number")
            : older.FirstOrDefault(value => !numbers.Contains(value.Value)) is { } lost ? because($"Managers may still use {SyntaxNotation.Value(lost)}")
            : null;
    }
}
