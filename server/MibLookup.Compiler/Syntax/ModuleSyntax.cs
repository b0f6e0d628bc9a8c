using MibLookup.Compiler.Diagnostics;

namespace MibLookup.Compiler.Syntax;

/// <summary>A module as it is written. No name in it has been looked up yet.</summary>
internal sealed class ModuleSyntax(string name, ReadOnlyMemory<byte> source, DiagnosticBag diagnostics)
{
    public string Name { get; } = name;

    public ReadOnlyMemory<byte> Source { get; } = source;

    public DiagnosticBag Diagnostics { get; } = diagnostics;

    public List<ImportClause> Imports { get; } = [];

    public List<Definition> Definitions { get; } = [];

    public IdentityClauses? Identity { get; set; }

    public void Add(Definition definition)
    {
        definition.Ordinal = Definitions.Count;
        Definitions.Add(definition);
    }
}

/// <summary>A name, and the offset at which it is written.</summary>
internal readonly record struct Symbol(string Name, int Offset);

internal sealed record ImportClause(Symbol Module, List<Symbol> Symbols);

/// <summary>Where a quoted text is in the source. Most are never read, so they are decoded on demand.</summary>
internal readonly record struct TextSpan(int Start, int End);

/// <summary>The clauses that only a MODULE-IDENTITY has.</summary>
internal sealed class IdentityClauses(Definition definition)
{
    public Definition Definition { get; } = definition;

    public DateTime? LastUpdated { get; set; }

    public TextSpan? Organization { get; set; }

    public TextSpan? Contact { get; set; }

    public List<(DateTime? Date, TextSpan? Description)> Revisions { get; } = [];
}
