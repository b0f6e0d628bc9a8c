using System.Text;
using MibLookup.Compiler.Files;
using MibLookup.Compiler.Linting;
using MibLookup.Compiler.Tests.Writing;

namespace MibLookup.Compiler.Tests;

/// <summary>Texts that no author would write. Each costs only itself.</summary>
public class HostileTextTests
{
    private const string After = "\nafter OBJECT IDENTIFIER ::= { acmeMIB 2 }";

    [Theory]
    [InlineData("END ,")]
    [InlineData("END FROM X")]
    public async Task An_end_that_looks_like_the_start_of_imports_is_passed(string text)
    {
        var compiled = await Task.Run(() => Compilation.Of($"A DEFINITIONS ::= BEGIN {text} a OBJECT IDENTIFIER ::= {{ iso 3 }} END")).WaitAsync(TimeSpan.FromMinutes(3));

        Assert.Equal("1.3", compiled.OidOf("a"));
    }

    [Theory]
    [InlineData(64, false)]
    [InlineData(65, true)]
    public void Braces_nest_64_deep_and_no_deeper(int depth, bool isRefused)
    {
        var compiled = Compilation.OfBody($"a OBJECT-TYPE SYNTAX INTEGER DEFVAL {new string('{', depth)} 1 {new string('}', depth)} ::= {{ acmeMIB 1 }}{After}");

        Assert.Equal((isRefused, isRefused), (compiled.Codes().Contains("limit-exceeded"), compiled.OidOf("a") is null));
        Assert.NotNull(compiled.OidOf("after"));
    }

    [Fact]
    public void A_word_of_over_a_thousand_characters_is_no_name()
    {
        var compiled = Compilation.OfBody($"{new string('a', 1001)} OBJECT IDENTIFIER ::= {{ acmeMIB 1 }}{After}");

        Assert.Contains("unexpected-text", compiled.Codes());
        Assert.Equal(["acmeMIB", "after"], compiled.Module.Items.Select(item => item.Name));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_chain_of_parents_keeps_the_nodes_that_fit_in_an_oid(bool childrenFirst)
    {
        var nodes = Enumerable.Range(1, 5_000).Select(number => $"n{number} OBJECT IDENTIFIER ::= {{ {(number == 1 ? "acmeMIB" : $"n{number - 1}")} 1 }}\n");

        var compiled = Compilation.OfBody(string.Concat(childrenFirst ? nodes.Reverse() : nodes));

        Assert.Equal(Enumerable.Range(7, 122), compiled.Module.Items.Select(item => item.Oid!.Length).Order());
        Assert.Contains("bad-oid-value", compiled.Codes());
    }

    [Fact]
    public void Endless_ranges_are_read_as_the_one_that_spans_them()
    {
        var compiled = Compilation.OfBody($"Wide ::= INTEGER ({string.Join('|', Enumerable.Range(1, 300))})");

        Assert.Equal([new(1, 300)], compiled.Item("Wide").Syntax!.Ranges!);
        Assert.Equal(["bad-range"], compiled.Codes());
    }

    [Fact]
    public void A_module_with_many_control_characters_is_still_text_once_it_is_cut_from_its_file()
    {
        var file = $"{new string('x', 500)}\nA DEFINITIONS ::= BEGIN \0\0\0\u0001\u0002 END\n";

        var edition = Assert.Single(MibFile.Read("file", Encoding.UTF8.GetBytes(file)).Modules).Edition;

        Assert.Equal(edition.Digest, Assert.Single(MibFile.Read("edition", edition.Text).Modules).Edition.Digest);
    }

    [Fact]
    public void A_trap_that_is_given_an_oid_keeps_it_when_it_is_repaired()
    {
        var shelf = Shelf.OfTexts(SampleMib.Module("ACME-MIB", "acme", 99, "hot_fan TRAP-TYPE ::= { acmeMIB 5 7 }"));

        Assert.Equal("1.3.6.1.4.1.99.5.7", shelf.AfterRepair("ACME-MIB").Compile("ACME-MIB").OidOf("hot-fan"));
    }

    [Fact]
    public void A_small_text_that_imports_a_large_module_pays_for_it()
    {
        var large = SampleMib.Module("LARGE-MIB", "large", 98, string.Concat(Enumerable.Range(0, 5_000).Select(arc => SampleMib.Object($"n{arc}", $"largeMIB {arc}"))));

        Assert.Equal(1, Lint(imports: ""));
        Assert.Throws<OverBudgetException>(() => Lint(imports: "n1 FROM LARGE-MIB"));

        int Lint(string imports)
        {
            var limits = CompilerLimits.Default with { Budget = new WorkBudget(1_000_000) };
            var input = new InputFile("small", IsNamed: true) { Content = new MemoryStream(Encoding.UTF8.GetBytes(SampleMib.Module("SMALL-MIB", "small", 99, imports: imports))) };
            return new Linter(new MibReader(limits), limits, name => name == "LARGE-MIB" ? [new(name, Encoding.UTF8.GetBytes(large))] : []).Run([input], []).Modules;
        }
    }
}
