using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Resolution;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>A built module beside its syntax, for the rules to check.</summary>
/// <param name="Definitions">The definition of each item, in the same order.</param>
internal sealed record RuleContext(ModuleScope Scope, MibModule Module, List<Definition> Definitions)
{
    public bool IsSmiV2 { get; } = Module.Language == "SMIv2";

    public IEnumerable<(MibItem Item, Definition Definition)> Items => Module.Items.Zip(Definitions);

    public void Report(DiagnosticCode code, Symbol at, string message) => Scope.Syntax.Diagnostics.Add(code, at.Offset, message);
}
