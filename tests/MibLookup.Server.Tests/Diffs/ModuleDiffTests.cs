using MibLookup.Model;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Diffs;

public sealed class ModuleDiffTests
{
    private const string Body = """
        AcmeState ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "A state." SYNTAX INTEGER { up(1), down(2) }
        AcmeTag ::= TEXTUAL-CONVENTION DISPLAY-HINT "1x" STATUS current DESCRIPTION "A tag." SYNTAX OCTET STRING (SIZE (0..8))
        acmeTable OBJECT-TYPE SYNTAX SEQUENCE OF AcmeEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "Fans." ::= { acmeMIB 1 }
        acmeEntry OBJECT-TYPE SYNTAX AcmeEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "A fan." INDEX { acmeId } ::= { acmeTable 1 }
        AcmeEntry ::= SEQUENCE { acmeId Integer32, acmeState AcmeState }
        acmeId OBJECT-TYPE SYNTAX Integer32 (1..9) MAX-ACCESS read-only STATUS current DESCRIPTION "Which fan it is." ::= { acmeEntry 1 }
        acmeState OBJECT-TYPE SYNTAX AcmeState MAX-ACCESS read-write STATUS current DESCRIPTION "Its state." DEFVAL { up } ::= { acmeEntry 2 }
        acmeSpeed OBJECT-TYPE SYNTAX Gauge32 UNITS "rpm" MAX-ACCESS read-only STATUS deprecated DESCRIPTION "The speed." ::= { acmeMIB 2 }
        acmeLabel OBJECT-TYPE SYNTAX OCTET STRING (SIZE (0..255)) UNITS "glyphs" MAX-ACCESS read-only STATUS current DESCRIPTION "A label." ::= { acmeMIB 3 }
        acmeStalled NOTIFICATION-TYPE OBJECTS { acmeId, acmeState } STATUS current DESCRIPTION "A stall." ::= { acmeMIB 0 1 }
        acmeGroup OBJECT-GROUP OBJECTS { acmeState, acmeId, acmeSpeed } STATUS current DESCRIPTION "All." ::= { acmeMIB 4 }
        acmeCompliance MODULE-COMPLIANCE STATUS current DESCRIPTION "Needs." MODULE MANDATORY-GROUPS { acmeGroup }
            OBJECT acmeState MIN-ACCESS read-only DESCRIPTION "No writing." ::= { acmeMIB 5 }

        """;

    [Theory]
    [InlineData("Which fan it is.", "Which\n\n      fan  it is. ")]
    [InlineData("(1..9)", "(5..9 | 1..4)")]
    [InlineData("up(1), down(2)", "down(2), up(1)")]
    [InlineData("acmeState, acmeId, acmeSpeed", "acmeSpeed, acmeState, acmeId")]
    [InlineData("acmeTable OBJECT-TYPE", "-- A comment.\n\nacmeTable OBJECT-TYPE")]
    public void Another_way_to_write_the_same_is_no_change(string old, string revised)
    {
        var diff = Revise(old, revised);

        Assert.Empty(diff.Changes);
        Assert.Empty(diff.Header);
    }

    [Theory]
    [InlineData("down(2)", "down(2), testing(3)", "AcmeState", "values")]
    [InlineData("down(2)", "stopped(2)", "AcmeState", "values")]
    [InlineData("\"1x\"", "\"1x:\"", "AcmeTag", "displayHint")]
    [InlineData("STATUS deprecated", "STATUS obsolete", "acmeSpeed", "status")]
    [InlineData("DEFVAL { up }", "DEFVAL { down }", "acmeState", "defaultValue")]
    [InlineData("(1..9)", "(1..9) UNITS \"slots\"", "acmeId", "units")]
    [InlineData("OCTET STRING (SIZE (0..255))", "DisplayString", "acmeLabel", "syntax")]
    [InlineData("The speed.", "The mean speed.", "acmeSpeed", "description")]
    [InlineData("No writing.", "Writing is optional.", "acmeCompliance", "description of acmeState")]
    public void A_revision_that_the_SMI_allows_breaks_nothing(string old, string revised, string item, string field)
    {
        var change = Assert.Single(Revise(old, revised).Changes);

        Assert.Equal((item, field, false), (change.Name, change.Fields[0].Field, change.Breaking));
    }

    [Theory]
    [InlineData("{ acmeMIB 2 }", "{ acmeMIB 7 }", "acmeSpeed", "oid", "RFC 2578, section 10.2")]
    [InlineData("SYNTAX Gauge32", "SYNTAX Integer32", "acmeSpeed", "syntax", "Gauge32 on the wire")]
    [InlineData("(1..9)", "(1..99)", "acmeId", "ranges", "RFC 2578, section 10.2")]
    [InlineData("(0..8)", "(0..4)", "AcmeTag", "sizes", "RFC 2579, section 5")]
    [InlineData(", down(2)", "", "AcmeState", "values", "down(2)")]
    [InlineData("up(1), down(2)", "up(2), down(1)", "AcmeState", "values", "up by its old number")]
    [InlineData("read-write", "read-only", "acmeState", "access", "RFC 2578, section 10.2")]
    [InlineData("\"rpm\"", "\"Hz\"", "acmeSpeed", "units", "RFC 2578, section 10.2")]
    [InlineData("DEFVAL { up }", "", "acmeState", "defaultValue", "RFC 2578, section 10.2")]
    [InlineData("STATUS deprecated", "STATUS current", "acmeSpeed", "status", "RFC 2578, section 10.2")]
    [InlineData("INDEX { acmeId }", "INDEX { acmeId, acmeState }", "acmeEntry", "indexes", "RFC 2578, section 10.2")]
    [InlineData("{ acmeId, acmeState }", "{ acmeState, acmeId }", "acmeStalled", "objects", "RFC 2578, section 10.3")]
    [InlineData(", acmeSpeed }", " }", "acmeGroup", "objects", "RFC 2580, section 7.1")]
    [InlineData("MIN-ACCESS read-only", "MIN-ACCESS not-accessible", "acmeCompliance", "requires", "RFC 2580, section 7.2")]
    public void A_revision_that_the_SMI_forbids_is_breaking_and_says_why(string old, string revised, string item, string field, string reason)
    {
        var change = Assert.Single(Revise(old, revised).Changes);

        var clause = Assert.Single(change.Fields);
        Assert.Equal((item, field, true), (change.Name, clause.Field, change.Breaking));
        Assert.Contains(reason, clause.Reason);
    }

    [Fact]
    public void A_rename_is_one_change_however_often_the_name_is_used()
    {
        var change = Assert.Single(Revise("acmeId", "acmeNumber").Changes);

        var name = Assert.Single(change.Fields);
        Assert.Equal((ChangeKind.Renamed, true, "acmeId", "acmeNumber"), (change.Change, change.Breaking, name.From, name.To));
    }

    [Fact]
    public void Breaking_changes_come_first_and_an_OID_that_is_used_again_is_one()
    {
        var older = Body + SampleMib.Object("acmeGone", "acmeMIB 9");
        var newer = SampleMib.Object("acmeNew", "acmeMIB 8") + SampleMib.Object("acmeSquatter", "acmeMIB 3") + Body.Replace("acmeMIB 3", "acmeMIB 6").Replace("Fans.", "All fans.");

        var diff = ModuleDiff.Between(Compile(older), Compile(newer));

        Assert.Equal(
            ["acmeGone Removed True", "acmeLabel Changed True", "acmeSquatter Added True", "acmeTable Changed False", "acmeNew Added False"],
            diff.Changes.Select(change => $"{change.Name} {change.Change} {change.Breaking}"));
    }

    [Fact]
    public void A_conversion_from_SMIv1_breaks_nothing()
    {
        var older = Compiled.Module("ACME-MIB", """
            ACME-MIB DEFINITIONS ::= BEGIN
            IMPORTS enterprises, Gauge FROM RFC1155-SMI OBJECT-TYPE FROM RFC-1212;
            acmeMIB OBJECT IDENTIFIER ::= { enterprises 99 }
            acmeLoad OBJECT-TYPE SYNTAX Gauge ACCESS read-only STATUS mandatory ::= { acmeMIB 1 }
            acmeLevel OBJECT-TYPE SYNTAX INTEGER ACCESS read-only STATUS mandatory ::= { acmeMIB 2 }
            END
            """);

        var diff = ModuleDiff.Between(older, Compile(SampleMib.Object("acmeLoad", "acmeMIB 1", "Gauge32") + SampleMib.Object("acmeLevel", "acmeMIB 2")));

        Assert.Equal((3, 0), (diff.Changes.Count, diff.BreakingChanges));
        Assert.Contains(new FieldChange("language", "SMIv1", "SMIv2"), diff.Header);
    }

    private static MibModule Compile(string body) =>
        Compiled.Module("ACME-MIB", SampleMib.Module("ACME-MIB", "acme", 99, body, "Gauge32 FROM SNMPv2-SMI OBJECT-GROUP, MODULE-COMPLIANCE FROM SNMPv2-CONF"));

    private static ModuleDiff Revise(string old, string revised)
    {
        Assert.Contains(old, Body);
        return ModuleDiff.Between(Compile(Body), Compile(Body.Replace(old, revised)));
    }
}
