using MibLookup.Compiler.Editions;

namespace MibLookup.Compiler.Tests;

public class TopNodeTests
{
    private static IEnumerable<string> Names(CompiledModule compiled) => compiled.TopNodes.Select(node => node.Name);

    [Fact]
    public void They_are_the_items_with_no_ancestor_in_the_module() => Assert.Equal(
        ["interfaces", "ifMIB", "linkDown", "linkUp"], Names(Compilation.LibraryOf([]).Compile(StarterEditions.All.Single(edition => edition.Name == "IF-MIB"))));

    [Fact]
    public void A_module_that_declares_its_vendors_root_names_its_own_branches_too() => Assert.Equal(
        ["acme", "fans", "alarms"],
        Names(Compilation.Of($$"""
            OLD-MIB DEFINITIONS ::= BEGIN
            enterprises OBJECT IDENTIFIER ::= { iso 3 6 1 4 1 }
            acme OBJECT IDENTIFIER ::= { enterprises 99 }
            fans OBJECT IDENTIFIER ::= { acme 1 5 }
            blades OBJECT IDENTIFIER ::= { fans 2 }
            alarms OBJECT IDENTIFIER ::= { acme 2 }
            {{SampleMib.Object("fanCount", "fans 1")}}{{SampleMib.Object("bladeCount", "blades 1")}}
            fire TRAP-TYPE ENTERPRISE alarms ::= 1
            END
            """)));

    [Theory]
    [InlineData(32, 33)]
    [InlineData(33, 2)]
    public void A_long_list_of_products_is_announced_as_its_parent(int products, int nodes)
    {
        var compiled = Compilation.OfBody(string.Concat(Enumerable.Range(1, products).Select(arc => $"p{arc} OBJECT IDENTIFIER ::= {{ system {arc} }}\n")), "system FROM SNMPv2-MIB");

        Assert.Equal((nodes, nodes == 2 ? "system" : "p1"), (compiled.TopNodes.Count, compiled.TopNodes[0].Name));
    }
}
