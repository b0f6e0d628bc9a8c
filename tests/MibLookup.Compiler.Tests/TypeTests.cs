using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

public class TypeTests
{
    private static MibSyntax SyntaxOf(string syntax, string types = "") => Compilation.OfBody(SampleMib.Object("x", "acmeMIB 1", syntax) + types).Item("x").Syntax!;

    [Theory]
    [InlineData("INTEGER", BaseType.Integer32, null)]
    [InlineData("INTEGER (0..4294967295)", BaseType.Unsigned32, null)]
    [InlineData("INTEGER { on(1) }", BaseType.Enumeration, null)]
    [InlineData("BITS { a(0) }", BaseType.Bits, null)]
    [InlineData("BIT STRING { a(0) }", BaseType.Bits, null)]
    [InlineData("OBJECT IDENTIFIER", BaseType.ObjectIdentifier, null)]
    [InlineData("Counter", BaseType.Unsigned32, ApplicationType.Counter32)]
    [InlineData("Counter64", BaseType.Unsigned64, ApplicationType.Counter64)]
    [InlineData("Gauge32", BaseType.Unsigned32, ApplicationType.Gauge32)]
    [InlineData("Unsigned32", BaseType.Unsigned32, ApplicationType.Unsigned32)]
    [InlineData("UInteger32", BaseType.Unsigned32, ApplicationType.Unsigned32)]
    [InlineData("TimeStamp", BaseType.Unsigned32, ApplicationType.TimeTicks)]
    [InlineData("IpAddress", BaseType.OctetString, ApplicationType.IpAddress)]
    [InlineData("NetworkAddress", BaseType.OctetString, ApplicationType.NetworkAddress)]
    [InlineData("NsapAddress", BaseType.OctetString, null)]
    public void A_type_comes_down_to_its_base(string syntax, BaseType expected, ApplicationType? application) =>
        Assert.Equal((expected, application), (SyntaxOf(syntax).Base!.Value, SyntaxOf(syntax).Application));

    [Fact]
    public void A_chain_of_conventions_hands_down_the_nearest_hint_and_size()
    {
        var syntax = SyntaxOf("Label", """
            Label ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX Short
            Short ::= DisplayString (SIZE (0 | 4..8))
            """);

        Assert.Equal(["ACME-MIB::Label", "ACME-MIB::Short", "SNMPv2-TC::DisplayString"], syntax.Chain!.Select(type => $"{type.Module}::{type.Name}"));
        Assert.Equal(("Label", "255a", false), (syntax.Type, syntax.DisplayHint, syntax.Refined));
        Assert.Equal([new ValueRange(0, 0), new ValueRange(4, 8)], syntax.Sizes);
    }

    [Fact]
    public void Bounds_may_be_negative_hexadecimal_binary_or_64_bits_wide()
    {
        Assert.Equal([new ValueRange(-5, -1), new ValueRange(5, 255)], SyntaxOf("Integer32 (-5..-1 | '101'B..'ff'H)").Ranges);
        Assert.Equal(ulong.MaxValue, SyntaxOf("INTEGER (0..18446744073709551615)").Ranges![0].Max);
    }

    [Fact]
    public void An_enumeration_can_be_narrowed() =>
        Assert.Equal([new NamedNumber("active", 1)], SyntaxOf("RowStatus { active(1) }").Values);

    [Fact]
    public void A_convention_is_an_item_with_no_oid()
    {
        var type = Compilation.OfBody("""Tenths ::= TEXTUAL-CONVENTION DISPLAY-HINT "d-1" STATUS current DESCRIPTION "Tenths." SYNTAX Integer32""").Item("Tenths");

        Assert.Equal((ItemKind.Type, null, "Integer32", "d-1", "Tenths."), (type.Kind, type.Oid, type.Syntax!.Type, type.Syntax.DisplayHint, type.Description));
    }
}
