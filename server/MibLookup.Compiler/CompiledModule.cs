using MibLookup.Model;

namespace MibLookup.Compiler;

/// <summary>What the compiler made of one edition.</summary>
public sealed record CompiledModule
{
    /// <summary>Raise this whenever the same text compiles to something else: stores then compile their sources again.</summary>
    public const int CompilerVersion = 4;

    public required MibModule Module { get; init; }

    public required IReadOnlyList<Diagnostic> Diagnostics { get; init; }

    public required int ErrorCount { get; init; }

    /// <summary>How often each kind of fault was mended, by its code.</summary>
    public required IReadOnlyDictionary<string, int> Repairs { get; init; }

    /// <summary>The modules that were consulted, found or not. The result can change only when one of them does.</summary>
    public required IReadOnlyCollection<string> Dependencies { get; init; }

    /// <summary>For each missing module, how many definitions have no OID for want of it.</summary>
    public required IReadOnlyDictionary<string, int> BlockedBy { get; init; }

    /// <summary>What the module is announced under.</summary>
    internal IReadOnlyList<TopNode> TopNodes { get; init; } = [];

    /// <summary>True for a copy of a base module that lacks or alters one of its nodes or types.</summary>
    public required bool IsBrokenBase { get; init; }
}
