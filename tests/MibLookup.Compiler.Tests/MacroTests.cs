using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

public class MacroTests
{
    private const string Tables = """
        portTable OBJECT-TYPE SYNTAX SEQUENCE OF PortEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { acmeMIB 1 }
        portEntry OBJECT-TYPE SYNTAX PortEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION ""
            INDEX { ifIndex, IMPLIED portName } ::= { portTable 1 }
        PortEntry ::= SEQUENCE { portName DisplayString }
        portName OBJECT-TYPE SYNTAX DisplayString (SIZE (1..8)) MAX-ACCESS read-create STATUS current DESCRIPTION "" ::= { portEntry 1 }
        moreTable OBJECT-TYPE SYNTAX SEQUENCE OF MoreEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { acmeMIB 2 }
        moreEntry OBJECT-TYPE SYNTAX MoreEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "" AUGMENTS { portEntry } ::= { moreTable 1 }
        MoreEntry ::= SEQUENCE { moreSpeed Integer32 }
        moreSpeed OBJECT-TYPE SYNTAX Integer32 UNITS "bit/s" MAX-ACCESS read-only STATUS deprecated DESCRIPTION "" REFERENCE "Page 3" ::= { moreEntry 1 }
        """;

    [Fact]
    public void A_module_identity_gives_the_header_and_its_revisions()
    {
        var module = Compilation.Of("""
            ACME-MIB DEFINITIONS ::= BEGIN
            IMPORTS MODULE-IDENTITY, enterprises FROM SNMPv2-SMI;
            acmeMIB MODULE-IDENTITY LAST-UPDATED "202402030405Z" ORGANIZATION "Acme" CONTACT-INFO "The desk" DESCRIPTION "Widgets."
                REVISION "202402030405Z" DESCRIPTION "Second." REVISION "9901020000Z" DESCRIPTION "First." ::= { enterprises 99 }
            END
            """).Module;

        Assert.Equal(("1.3.6.1.4.1.99", "SMIv2", "Acme", "The desk", "Widgets."), ($"{module.Identity}", module.Language, module.Organization, module.Contact, module.Description));
        Assert.Equal(new DateTime(2024, 2, 3, 4, 5, 0), module.LastUpdated);
        Assert.Equal([(2024, "Second."), (1999, "First.")], module.Revisions.Select(revision => (revision.Date!.Value.Year, revision.Description)));
    }

    [Fact]
    public void Objects_are_tables_rows_and_columns_by_their_place()
    {
        var compiled = Compilation.OfBody(Tables, "ifIndex FROM IF-MIB");

        Assert.Empty(compiled.Codes());
        Assert.Equal([ItemKind.Node, ItemKind.Table, ItemKind.Row, ItemKind.Column, ItemKind.Table, ItemKind.Row, ItemKind.Column], compiled.Module.Items.Select(item => item.Kind));
        var speed = compiled.Item("moreSpeed");
        Assert.Equal(("bit/s", "read-only", "deprecated", "Page 3"), (speed.Units, speed.Access, speed.Status, speed.Reference));
    }

    [Theory]
    [InlineData("portEntry")]
    [InlineData("moreEntry")]
    public void A_row_carries_the_syntax_of_its_own_or_augmented_indexes(string row)
    {
        var indexes = Compilation.OfBody(Tables, "ifIndex FROM IF-MIB").Item(row).Indexes!;

        Assert.Equal(
            [("IF-MIB", "ifIndex", false, BaseType.Integer32), ("ACME-MIB", "portName", true, BaseType.OctetString)],
            indexes.Select(index => (index.Module, index.Name, index.Implied, index.Syntax!.Base!.Value)));
    }

    [Theory]
    [InlineData("{ -5 }", "-5")]
    [InlineData("{up}", "up")]
    [InlineData("{ \"a b\" }", "\"a b\"")]
    [InlineData("{ 'c0a8'H -- 192.168\n }", "'c0a8'H")]
    [InlineData("{{a,b}}", "{ a, b }")]
    [InlineData("{ {} }", "{ }")]
    public void A_default_is_kept_in_mib_notation(string clause, string expected) => Assert.Equal(
        expected,
        Compilation.OfBody($"x OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS read-write STATUS current DESCRIPTION \"\" DEFVAL {clause} ::= {{ acmeMIB 1 }}").Item("x").DefaultValue);

    [Fact]
    public void A_description_loses_its_margin_and_keeps_its_shape() => Assert.Equal(
        "States:\n\n  on -- lit\n  off\nNo more.",
        Compilation.OfBody(SampleMib.Object("x", "acmeMIB 1", description: "States:\r\n\r\n\t  on -- lit\r\n          off\r\n        No more.\r\n  ")).Item("x").Description);

    [Fact]
    public void Traps_are_placed_as_rfc_3584_says()
    {
        var compiled = Compilation.Of("""
            OLD-MIB DEFINITIONS ::= BEGIN
            IMPORTS enterprises, NetworkAddress FROM RFC1155-SMI TRAP-TYPE FROM RFC-1215 OBJECT-TYPE FROM RFC-1212 snmp, ifIndex FROM RFC1213-MIB;
            old OBJECT IDENTIFIER ::= { enterprises 98 }
            oldFire TRAP-TYPE ENTERPRISE old VARIABLES { ifIndex } DESCRIPTION "" ::= 7
            oldSmoke TRAP-TYPE ENTERPRISE { enterprises 98 2 } ::= 1
            oldLinkDown TRAP-TYPE ENTERPRISE snmp ::= 2
            oldTable OBJECT-TYPE SYNTAX SEQUENCE OF OldEntry ACCESS not-accessible STATUS mandatory ::= { old 1 }
            oldEntry OBJECT-TYPE SYNTAX OldEntry ACCESS not-accessible STATUS mandatory INDEX { INTEGER, NetworkAddress } ::= { oldTable 1 }
            OldEntry ::= SEQUENCE { oldValue INTEGER }
            oldValue OBJECT-TYPE SYNTAX INTEGER ACCESS read-only STATUS mandatory ::= { oldEntry 1 }
            END
            """);

        Assert.Empty(compiled.Codes());
        Assert.Equal("SMIv1", compiled.Module.Language);
        Assert.Equal(["1.3.6.1.4.1.98.0.7", "1.3.6.1.4.1.98.2.0.1", "1.3.6.1.6.3.1.1.5.3"], new[] { "oldFire", "oldSmoke", "oldLinkDown" }.Select(compiled.OidOf));
        Assert.Equal([new ItemReference("RFC1213-MIB", "ifIndex")], compiled.Item("oldFire").Objects);
        Assert.Equal([null, ApplicationType.NetworkAddress], compiled.Item("oldEntry").Indexes!.Select(index => index.Syntax!.Application));
    }

    [Fact]
    public void Groups_compliances_and_capabilities_keep_every_clause()
    {
        var compiled = Compilation.OfBody(SampleMib.Object("level", "acmeMIB 1") + """
            alarm NOTIFICATION-TYPE OBJECTS { level } STATUS current DESCRIPTION "" ::= { acmeMIB 0 1 }
            objects OBJECT-GROUP OBJECTS { level } STATUS current DESCRIPTION "" ::= { acmeMIB 2 }
            alarms NOTIFICATION-GROUP NOTIFICATIONS { alarm } STATUS current DESCRIPTION "" ::= { acmeMIB 3 }
            basic MODULE-COMPLIANCE STATUS current DESCRIPTION "Basic."
                MODULE MANDATORY-GROUPS { objects } GROUP alarms DESCRIPTION "If it can."
                    OBJECT level SYNTAX Integer32 (0..9) WRITE-SYNTAX Integer32 (1..2) MIN-ACCESS read-only DESCRIPTION "Less."
                MODULE IF-MIB MANDATORY-GROUPS { ifPacketGroup } ::= { acmeMIB 4 }
            agent AGENT-CAPABILITIES PRODUCT-RELEASE "1.0" STATUS current DESCRIPTION "The agent."
                SUPPORTS IF-MIB INCLUDES { ifStackGroup2 }
                    VARIATION ifStackStatus ACCESS read-only CREATION-REQUIRES { ifAlias } DEFVAL { active } DESCRIPTION "Fixed." ::= { acmeMIB 5 }
            """, "OBJECT-GROUP, NOTIFICATION-GROUP, MODULE-COMPLIANCE, AGENT-CAPABILITIES FROM SNMPv2-CONF");

        Assert.Empty(compiled.Codes());
        Assert.Equal(("alarm", ItemKind.Group), (compiled.Item("alarms").Objects![0].Name, compiled.Item("alarms").Kind));
        var (basic, agent) = (compiled.Item("basic"), compiled.Item("agent"));
        Assert.Equal([("ACME-MIB", "objects"), ("IF-MIB", "ifPacketGroup")], basic.Requires!.Select(module => (module.Module, module.MandatoryGroups.Single())));
        Assert.Equal(("Basic.", new OptionalGroup("alarms", "If it can.")), (basic.Description, basic.Requires![0].OptionalGroups.Single()));
        var level = basic.Requires[0].Refinements.Single();
        Assert.Equal((9, 2, "read-only", "Less."), (level.Syntax!.Ranges![0].Max, level.WriteSyntax!.Ranges![0].Max, level.Access, level.Description));
        var variation = agent.Supports!.Single().Variations.Single();
        Assert.Equal(("1.0", "The agent.", null), (agent.ProductRelease, agent.Description, agent.Access));
        Assert.Equal(("read-only", "ifAlias", "active", "Fixed."), (variation.Access, variation.CreationRequires!.Single(), variation.DefaultValue, variation.Description));
    }
}
