using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

public class ImportResolutionTests
{
    private const string Fan = "fan OBJECT IDENTIFIER ::= { shelf 1 }";

    private static string Supplier(string name, uint arc, string body = "shelf OBJECT IDENTIFIER ::= { {0}MIB 7 }", string imports = "") =>
        SampleMib.Module($"{name.ToUpperInvariant()}-MIB", name, arc, body.Replace("{0}", name), imports);

    [Fact]
    public void Well_known_names_need_no_import_but_it_is_said()
    {
        var compiled = Compilation.OfBody(SampleMib.Object("fan", "transmission 999", "InetAddressType"));

        Assert.Equal(("1.3.6.1.2.1.10.999", BaseType.Enumeration), (compiled.OidOf("fan"), compiled.Item("fan").Syntax!.Base));
        Assert.Equal(["not-imported"], compiled.Codes());
    }

    [Theory]
    [InlineData("RFC1155")]
    [InlineData("RFC-1155-SMI")]
    [InlineData("SNMPv2-SIM")]
    [InlineData("SNMPV2-SMI")]
    [InlineData("SNMPv2-SMI-v1")]
    public void A_misspelt_base_module_is_understood(string module)
    {
        var compiled = Compilation.OfBody("fan OBJECT IDENTIFIER ::= { experimental 1 }", $"experimental FROM {module}");

        Assert.Equal("1.3.6.1.3.1", compiled.OidOf("fan"));
        Assert.Equal(["misspelt-module"], compiled.Codes());
    }

    [Fact]
    public void A_name_from_a_missing_module_is_not_taken_for_the_standard_one()
    {
        var compiled = Compilation.OfBody("fan OBJECT IDENTIFIER ::= { system 1 }\nblade OBJECT IDENTIFIER ::= { fan 1 }", "system FROM ACME-SMI");

        Assert.Null(compiled.OidOf("fan"));
        Assert.Equal(["missing-module"], compiled.Codes());
        Assert.Equal(2, compiled.BlockedBy["ACME-SMI"]);
    }

    [Fact]
    public void A_name_that_is_not_where_it_is_said_to_be_is_followed()
    {
        var middle = Supplier("middle", 2, Fan, "shelf FROM NORTH-MIB");

        var compiled = Compilation.OfBody(Fan + "\n" + SampleMib.Object("hits", "acmeMIB 1", "Counter32"), "shelf FROM MIDDLE-MIB Counter32 FROM SNMPv2-TC", middle, Supplier("north", 1));

        Assert.Equal(("1.3.6.1.4.1.1.7.1", ApplicationType.Counter32), (compiled.OidOf("fan"), compiled.Item("hits").Syntax!.Application));
        Assert.Equal(["wrong-import"], compiled.Codes());
        Assert.Contains("NORTH-MIB", compiled.Dependencies);
    }

    [Theory]
    [InlineData("northMIB FROM NORTH-MIB southMIB FROM SOUTH-MIB")]
    [InlineData("shelf FROM NORTH-MIB shelf FROM SOUTH-MIB")]
    public void A_name_that_two_modules_could_supply_is_not_guessed(string imports)
    {
        var compiled = Compilation.OfBody(Fan, imports, Supplier("north", 1), Supplier("south", 2));

        Assert.Null(compiled.OidOf("fan"));
        Assert.Equal(["ambiguous-name"], compiled.Codes());
    }

    [Fact]
    public void Two_suppliers_that_agree_are_no_ambiguity() => Assert.Equal(
        "1.3.6.1.4.1.1.7.1", Compilation.OfBody(Fan, "northMIB FROM NORTH-MIB southMIB FROM SOUTH-MIB", Supplier("north", 1), Supplier("south", 1)).OidOf("fan"));

    [Fact]
    public void Modules_may_import_from_each_other()
    {
        var other = Supplier("north", 1, "shelf OBJECT IDENTIFIER ::= { acmeMIB 7 }", "acmeMIB FROM ACME-MIB");

        var compiled = Compilation.OfBody(Fan, "shelf FROM NORTH-MIB", other);

        Assert.Equal("1.3.6.1.4.1.99.7.1", compiled.OidOf("fan"));
        Assert.Empty(compiled.Codes());
    }

    [Fact]
    public void A_local_name_wins_over_a_standard_one_even_if_that_is_imported()
    {
        var compiled = Compilation.OfBody("system OBJECT IDENTIFIER ::= { acmeMIB 1 }\nDisplayString ::= INTEGER\n" + SampleMib.Object("fan", "system 1", "DisplayString"));

        Assert.Equal(("1.3.6.1.4.1.99.1.1", BaseType.Integer32), (compiled.OidOf("fan"), compiled.Item("fan").Syntax!.Base));
        Assert.Equal(["import-shadowed"], compiled.Codes());
    }

    [Fact]
    public void A_fault_further_up_the_imports_is_named()
    {
        var compiled = Compilation.OfBody(Fan, "shelf FROM NORTH-MIB", Supplier("north", 1, "shelf OBJECT IDENTIFIER ::= { rack 1 }", "rack FROM RACK-MIB"));

        Assert.Equal(["broken-import"], compiled.Codes());
        Assert.Equal(1, compiled.BlockedBy["RACK-MIB"]);
    }
}
