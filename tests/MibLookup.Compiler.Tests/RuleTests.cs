using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

public class RuleTests
{
    private const string Table = """
        fanTable OBJECT-TYPE SYNTAX SEQUENCE OF FanEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { acmeMIB 1 }
        fanEntry OBJECT-TYPE SYNTAX FanEntry MAX-ACCESS not-accessible STATUS current DESCRIPTION "" INDEX { fanIndex } ::= { fanTable 1 }
        FanEntry ::= SEQUENCE { fanIndex Integer32, fanName DisplayString, fanTurns Counter32 }
        fanIndex OBJECT-TYPE SYNTAX Integer32 (1..9) MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { fanEntry 1 }
        fanName OBJECT-TYPE SYNTAX DisplayString (SIZE (0..8)) MAX-ACCESS read-write STATUS current DESCRIPTION "Name" DEFVAL { "fan" } ::= { fanEntry 2 }
        fanTurns OBJECT-TYPE SYNTAX Counter32 MAX-ACCESS read-only STATUS current DESCRIPTION "" ::= { fanEntry 3 }
        fanStop NOTIFICATION-TYPE OBJECTS { fanName } STATUS current DESCRIPTION "" ::= { acmeMIB 0 1 }
        fanGroup OBJECT-GROUP OBJECTS { fanName, fanTurns } STATUS current DESCRIPTION "" ::= { acmeMIB 2 }
        fanEvents NOTIFICATION-GROUP NOTIFICATIONS { fanStop } STATUS current DESCRIPTION "" ::= { acmeMIB 3 }
        Rpm ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX Integer32
        """;

    private static readonly string Sound = SampleMib.Module("ACME-MIB", "acme", 99, Table, "Counter32 FROM SNMPv2-SMI OBJECT-GROUP, NOTIFICATION-GROUP FROM SNMPv2-CONF");

    [Fact]
    public void A_sound_module_has_no_findings() => Assert.Empty(Compilation.Of(Sound).Diagnostics);

    [Theory]
    [InlineData("Rpm", "RevolutionsOfTheFanInEachMinuteAsCountedByTheSensorInTheHubOfTheFan", "name-too-long")]
    [InlineData("fanEvents", "fan-events", "hyphen-in-name")]
    [InlineData("DESCRIPTION \"Name\"", "", "missing-clause")]
    [InlineData("acmeMIB MODULE", "Early ::= Integer32 acmeMIB MODULE", "misplaced-identity")]
    [InlineData("::= { enterprises", "REVISION \"202501010000Z\" DESCRIPTION \"\" ::= { enterprises", "revision-order")]
    [InlineData("read-only STATUS current", "read-only STATUS mandatory", "mixed-smi")]
    [InlineData("Counter32 FROM", "Counter32, Gauge32 FROM", "unused-import")]
    [InlineData("OBJECT-GROUP, NOTI", "NOTI", "not-imported")]
    [InlineData("acmeMIB 3", "acmeMIB 2", "duplicate-oid")]
    [InlineData("Rpm ::=", "odd OBJECT-TYPE SYNTAX Rpm MAX-ACCESS not-accessible STATUS current DESCRIPTION \"\" ::= { fanName 1 } Rpm ::=", "below-leaf")]
    [InlineData("fanTable 1", "fanTable 2", "bad-table")]
    [InlineData("OF FanEntry MAX-ACCESS not-accessible", "OF FanEntry MAX-ACCESS read-only", "bad-table")]
    [InlineData(", fanTurns Counter32", "", "sequence-mismatch")]
    [InlineData("{ fanIndex }", "{ IMPLIED fanIndex }", "bad-index")]
    [InlineData("(1..9)", "(-1..9)", "bad-index")]
    [InlineData("Counter32 MAX-ACCESS read-only", "Counter32 MAX-ACCESS read-write", "bad-counter")]
    [InlineData("(0..8)", "(0..300)", "range-too-wide")]
    [InlineData("\"fan\"", "\"ventilator\"", "bad-default")]
    [InlineData("acmeMIB 0 1", "acmeMIB 4 1", "notification-arc")]
    [InlineData("{ fanName } STATUS", "{ fanIndex } STATUS", "inaccessible-object")]
    [InlineData("{ fanName } STATUS", "{ fanColour } STATUS", "undefined-reference")]
    [InlineData("{ fanName, fanTurns }", "{ fanName }", "not-in-group")]
    public void One_change_breaks_one_rule_and_is_no_error(string sound, string faulty, string code)
    {
        var diagnostic = Assert.Single(Compilation.Of(Sound.Replace(sound, faulty)).Diagnostics);

        Assert.Equal(code, diagnostic.Code);
        Assert.NotEqual(Severity.Error, diagnostic.Severity);
    }
}
