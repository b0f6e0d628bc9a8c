using MibLookup.Compiler.Lexing;

namespace MibLookup.Compiler.Syntax;

/// <summary>The clauses that a definition shares with the parts of a compliance or capabilities statement.</summary>
internal class Clauses(Symbol symbol)
{
    public Symbol Symbol { get; } = symbol;

    public string Name => Symbol.Name;

    public TypeSyntax? Type { get; set; }

    public string? Access { get; set; }

    public string? DefaultValue { get; set; }

    public TextSpan? Description { get; set; }

    /// <summary>The OBJECTS, VARIABLES, NOTIFICATIONS or CREATION-REQUIRES clause.</summary>
    public List<Symbol>? Objects { get; set; }
}

/// <summary>One assignment: a type, or a value with an OID.</summary>
internal sealed class Definition(Symbol symbol, Keyword macro, bool isType = false) : Clauses(symbol)
{
    /// <summary><see cref="Keyword.None"/> for a plain ASN.1 assignment.</summary>
    public Keyword Macro { get; } = macro;

    public bool IsType { get; } = isType;

    /// <summary>True for a node that is named only inside another value, like <c>org</c> in <c>{ iso org(3) 6 }</c>.</summary>
    public bool IsNamedArc { get; init; }

    /// <summary>The place in the module's list of definitions.</summary>
    public int Ordinal { get; set; }

    /// <summary>The OID value; for a trap, that of its enterprise. Null if it could not be read. Named arcs share its parts.</summary>
    public ArraySegment<OidPart>? Value { get; set; }

    public uint? TrapNumber { get; set; }

    public string? Status { get; set; }

    public TextSpan? Reference { get; set; }

    public TextSpan? Units { get; set; }

    public TextSpan? DisplayHint { get; set; }

    public TextSpan? ProductRelease { get; set; }

    public List<IndexEntry>? Index { get; set; }

    public Symbol? Augments { get; set; }

    public List<ConformanceSection>? Sections { get; set; }
}

/// <summary>One part of an OID value: a name, a number, or both.</summary>
internal readonly record struct OidPart(string? Name, uint? Number, int Offset);

/// <param name="Type">Set when SMIv1 gives an ASN.1 type in place of an object (RFC 1212, section 4.1.6).</param>
internal readonly record struct IndexEntry(Symbol Symbol, bool Implied, TypeSyntax? Type);

/// <summary>A MODULE or SUPPORTS clause, and the clauses under it. <paramref name="module"/> is null for "this module".</summary>
internal sealed class ConformanceSection(string? module)
{
    public string? Module { get; } = module;

    /// <summary>The MANDATORY-GROUPS or INCLUDES clause.</summary>
    public List<Symbol> Groups { get; } = [];

    public List<Clauses> OptionalGroups { get; } = [];

    public List<RefinementClauses> Refinements { get; } = [];
}

/// <summary>An OBJECT or VARIATION clause, and the clauses under it.</summary>
internal sealed class RefinementClauses(Symbol symbol) : Clauses(symbol)
{
    public TypeSyntax? WriteType { get; set; }
}
