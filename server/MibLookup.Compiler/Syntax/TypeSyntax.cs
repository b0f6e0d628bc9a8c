using MibLookup.Model;

namespace MibLookup.Compiler.Syntax;

internal enum TypeForm
{
    Named,
    Integer,
    OctetString,
    ObjectIdentifier,
    Bits,
    Sequence,
    SequenceOf,
    Choice,

    /// <summary>ASN.1 that the SMI has no use for, such as NULL.</summary>
    Other,
}

/// <summary>A type as it is written, with its restrictions.</summary>
internal sealed class TypeSyntax(TypeForm form, Symbol symbol)
{
    /// <summary>Stands for MIN and MAX until the base type is known.</summary>
    public const decimal Min = decimal.MinValue, Max = decimal.MaxValue;

    public TypeForm Form { get; } = form;

    public Symbol Symbol { get; } = symbol;

    /// <summary>The number in <c>[APPLICATION 1]</c>.</summary>
    public int? ApplicationTag { get; set; }

    public List<ValueRange>? Ranges { get; set; }

    public List<ValueRange>? Sizes { get; set; }

    public List<NamedNumber>? Values { get; set; }

    /// <summary>The members of a SEQUENCE or CHOICE.</summary>
    public List<(Symbol Symbol, TypeSyntax? Type)>? Members { get; set; }

    public bool IsRefined => Ranges is not null || Sizes is not null || Values is not null;
}
