using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Writing;
using MibLookup.Model;

namespace MibLookup.Compiler.Tests.Writing;

public class RepairTests
{
    private const string Acme = "ACME-MIB";
    private const string Plain = "MAX-ACCESS read-only STATUS current DESCRIPTION \"x\"";
    private const string Hidden = "MAX-ACCESS not-accessible STATUS current DESCRIPTION \"x\"";
    private const string Conformance = "OBJECT-GROUP, MODULE-COMPLIANCE, AGENT-CAPABILITIES FROM SNMPv2-CONF";

    private const string Table = $$"""
        fanTable OBJECT-TYPE SYNTAX SEQUENCE OF FanEntry {{Hidden}} ::= { acmeMIB 1 }
        fanEntry OBJECT-TYPE SYNTAX FanEntry {{Hidden}} INDEX { fan_slot } ::= { fanTable 1 }
        FanEntry ::= SEQUENCE { gone INTEGER, }
        fan_slot OBJECT-TYPE SYNTAX Integer32 (1..9) {{Hidden}} ::= { fanEntry 1 }
        fanState OBJECT-TYPE SYNTAX INTEGER { is ok(1), 100(2) } {{Plain}} DEFVAL { 1 } ::= { fanEntry 2 }
        """;

    public static TheoryData<string, string, string> Faults => new()
    {
        { "fan_speed OBJECT IDENTIFIER ::= { acmeMIB 1 } rpm OBJECT IDENTIFIER ::= { fan_speed 1 }", "", "rpm OBJECT IDENTIFIER ::= { fan-speed 1 }" },
        { "a_b OBJECT IDENTIFIER ::= { acmeMIB 1 } a-b OBJECT IDENTIFIER ::= { acmeMIB 2 }", "", "a-b-2 OBJECT IDENTIFIER ::= { acmeMIB 1 }" },
        { "current OBJECT IDENTIFIER ::= { acmeMIB 1 }", "", "current is now current-2." },
        { "fan OBJECT IDENTIFIER ::= { acmeMIB 1 };", "", "fan OBJECT IDENTIFIER ::= { acmeMIB 1 } END" },
        { "fan OBJECT IDENTIFIER ::= { mib-2 999 }", "", "mib-2 FROM SNMPv2-SMI" },
        { "fan OBJECT IDENTIFIER ::= { ifMIB 999 }", "ifMIB FROM SNMPv2-TC", "ifMIB FROM IF-MIB" },
        { "fan OBJECT IDENTIFIER ::= { acmeMIB.1.2 }", "", "fan OBJECT IDENTIFIER ::= { acmeMIB 1 2 }" },
        { "-----\nfan OBJECT IDENTIFIER ::= { acmeMIB 1 }", "", "uneven-dashes" },
        { "---- the fans\nfan OBJECT IDENTIFIER ::= { acmeMIB 1 }", "", "uneven-dashes" },
        { "iso OBJECT IDENTIFIER ::= { 1 }", "", "iso is left out" },
        { Table, "", "FanEntry ::= SEQUENCE { fan-slot Integer32, fanState INTEGER }" },
        { Table, "", "INTEGER { is-ok(1), n100(2) }" },
        { "fan OBJECT-TYPE SYNTAX Integer32 STATUS current MAX-ACCESS read-only DESCRIPTION \"x\" ::= { acmeMIB 1 }", "", "clause-order" },
        { "fan OBJECT-TYPE SYNTAX Integer32 DESCRIPTION \"x\" ::= { acmeMIB 1 }", "", "MAX-ACCESS read-only STATUS current" },
        { "fan OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS read-only STATUS current DESCRIPTION \"a \"big\" fan\" ::= { acmeMIB 1 }", "", "\"a 'big' fan\"" },
        { "Slot ::= Place\nPlace ::= Integer32 (1..9)", "", "Place ::= Integer32 (1..9) Slot ::= Place" },
        { $"age OBJECT-TYPE SYNTAX TimeTicks (0..5) {Plain} ::= {{ acmeMIB 1 }}", "TimeTicks FROM SNMPv2-SMI", "SYNTAX TimeTicks MAX-ACCESS" },
        { $"fan OBJECT-TYPE SYNTAX INTEGER {{ on(1) }} (1..2) {Plain} ::= {{ acmeMIB 1 }}", "", "INTEGER { on(1) } MAX-ACCESS" },
        { $"fan OBJECT-TYPE SYNTAX Speed (0..9) {Plain} ::= {{ acmeMIB 1 }}", "Speed FROM GONE-MIB", "INTEGER stands in for the type Speed." },
        { $"fan OBJECT-TYPE SYNTAX INTEGER {{ is_on(1) }} {Plain} DEFVAL {{ is_on }} ::= {{ acmeMIB 1 }}", "", "DEFVAL { is-on }" },
        { "lost TRAP-TYPE ENTERPRISE { acmeMIB 7 } ::= 3", "TRAP-TYPE FROM RFC-1215", "ENTERPRISE lostEnterprise ::= 3" },
        {
            $"fan OBJECT-TYPE SYNTAX Integer32 {Plain} ::= {{ acmeMIB 1 }} lost OBJECT-TYPE SYNTAX Integer32 {Plain} ::= {{ nowhere 1 }}\n"
            + "fans OBJECT-GROUP OBJECTS { fan, lost } STATUS mandatory DESCRIPTION \"x\" ::= { acmeMIB 2 }",
            Conformance, "OBJECTS { fan } STATUS current"
        },
        { "rules MODULE-COMPLIANCE STATUS current DESCRIPTION \"x\" MODULE GONE-MIB MANDATORY-GROUPS { all } ::= { acmeMIB 1 }", Conformance, "no longer covers GONE-MIB" },
        {
            "agent AGENT-CAPABILITIES PRODUCT-RELEASE \"1\" STATUS current DESCRIPTION \"x\" SUPPORTS IF-MIB INCLUDES { ifStackGroup2, none } ::= { acmeMIB 1 }",
            Conformance, "INCLUDES { ifStackGroup2 }"
        },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task What_net_snmp_fails_on_loads_after_repair(string body, string imports, string expected)
    {
        var shelf = ShelfOf(body, imports);

        Assert.Contains(expected, Words(shelf));
        Assert.DoesNotContain(shelf.AfterRepair(Acme).Compile(Acme).Diagnostics, DiagnosticCode.StopsOtherTools);
        using NetSnmp original = new(shelf, repair: false), repaired = new(shelf, repair: true);
        Assert.NotNull(await original.FindFailureAsync(Acme));
        Assert.Null(await repaired.FindFailureAsync(Acme));
    }

    [Theory]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB 1 }")]
    [InlineData("--------\n--- the fans\nfan OBJECT IDENTIFIER ::= { acmeMIB 1 } -- first ----")]
    [InlineData("3fan OBJECT IDENTIFIER ::= { acmeMIB 1 }\nFan OBJECT IDENTIFIER ::= { acmeMIB 2 }")]
    [InlineData("fan OBJECT-TYPE SYNTAX Integer32 MAX-ACCESS read-only STATUS mandatory ::= { acmeMIB 1 }")]
    public void A_module_that_net_snmp_takes_as_it_is_needs_no_repair(string body) => Assert.Null(ShelfOf(body).Repair(Acme).Text);

    [Theory]
    [InlineData("fan OBJECT-TYPE SYNTAX Integer32 STATUS current MAX-ACCESS read-only DESCRIPTION \"x\" ::= { acmeMIB 1 }", "clause-order")]
    [InlineData("optional OBJECT IDENTIFIER ::= { acmeMIB 1 }", "reserved-word")]
    [InlineData("Slot ::= Place\nPlace ::= Integer32", "forward-type")]
    [InlineData("State ::= INTEGER { on(1) } (1..2)", "bad-restriction")]
    public void Lint_warns_of_what_only_other_compilers_fail_on(string body, string code) => Assert.Equal([code], Compilation.OfBody(body).Codes());

    [Fact]
    public async Task An_importer_uses_the_names_of_the_repaired_module()
    {
        var parts = SampleMib.Module("PARTS_MIB", "parts", 98, "a_b OBJECT IDENTIFIER ::= { partsMIB 1 } a-b OBJECT IDENTIFIER ::= { partsMIB 2 }");
        var shelf = ShelfOf("fan OBJECT IDENTIFIER ::= { a_b 5 }", "a_b FROM PARTS_MIB", parts);

        Assert.Contains("a-b-2 FROM PARTS-MIB", Words(shelf));
        Assert.Equal("1.3.6.1.4.1.98.1.5", shelf.AfterRepair(Acme).Compile(Acme).OidOf("fan"));
        using var netSnmp = new NetSnmp(shelf, repair: true);
        Assert.Null(await netSnmp.FindFailureAsync(Acme));
    }

    [Fact]
    public void Words_between_the_name_and_DEFINITIONS_call_for_a_repair()
    {
        var shelf = Shelf.OfTexts(SampleMib.Module(Acme, "acme", 99).Replace(" DEFINITIONS", "\nFORCE-INCLUDE <acme.h>\nDEFINITIONS"));

        Assert.Contains("bad-header", Words(shelf));
    }

    [Fact]
    public void The_imports_follow_the_repaired_text()
    {
        var shelf = ShelfOf($"port OBJECT-TYPE SYNTAX InterfaceIndex {Plain} ::= {{ acmeMIB 1 }}", "unused FROM GONE-MIB");

        Assert.Equal(["IF-MIB", "SNMPv2-SMI"], shelf.Repair(Acme).Imports.Select(import => import.Module));
    }

    [Fact]
    public void Nothing_that_the_header_quotes_can_close_its_comment()
    {
        var shelf = ShelfOf($"fan OBJECT-TYPE SYNTAX Integer32 {Plain} DEFVAL {{ \"-- x OBJECT IDENTIFIER ::= {{ iso 9 }} ---\nEND é\" }} ::= {{ acmeMIB 1 }};");

        var text = Encoding.UTF8.GetString(shelf.TextOf(Acme, repair: true));

        var header = text[..text.IndexOf($"\n\n{Acme} DEFINITIONS", StringComparison.Ordinal)].Split('\n');
        Assert.Contains(header, line => line.Contains("{ iso 9 }"));
        Assert.All(header, line => Assert.True(line.LastIndexOf("--", StringComparison.Ordinal) == 0 && Ascii.IsValid(line), line));
    }

    [Fact]
    public void A_broken_copy_of_a_base_module_gives_way_to_the_starter_edition()
    {
        var copy = Compilation.Of("SNMPv2-TC DEFINITIONS ::= BEGIN\nDisplayString ::= INTEGER\nEND");

        var text = new ModuleRepairer(_ => null).Repair(copy.Module, copy.Diagnostics).Text;

        Assert.Contains(Compilation.Of(Encoding.UTF8.GetString(text!)).Module.Items, item => item is { Name: "DisplayString", Syntax.Base: BaseType.OctetString });
    }

    [Fact]
    public async Task Libsmi_and_pysmi_load_a_repaired_module()
    {
        using var netSnmp = new NetSnmp(ShelfOf(Table), repair: true);
        using var output = new TempFolder();

        // pysmi asks for these two whatever a module imports.
        var folder = netSnmp.FolderFor([Acme, "SNMPv2-TC", "SNMPv2-CONF"]);

        var smidump = await Tool.RunAsync("smidump", ["-c", "/dev/null", "-l", "2", "-f", "identifiers", Acme], new() { ["SMIPATH"] = folder });
        var mibdump = await Tool.RunAsync(
            "mibdump", [$"--mib-source=file://{folder}", $"--mib-borrower=file://{output.Path}", "--destination-format=json", $"--destination-directory={output.Path}", Acme]);

        Assert.Matches(@"fan-slot +column +1\.3\.6\.1\.4\.1\.99\.1\.1\.1", smidump.Output);
        Assert.Equal("", smidump.Error);
        Assert.True(File.Exists(output.PathTo($"{Acme}.json")), mibdump.Error);
        Assert.Contains("1.3.6.1.4.1.99.1.1.2", File.ReadAllText(output.PathTo($"{Acme}.json")));
    }

    [Theory]
    [InlineData("\"Zürich, 20 °C\"", "\"Zurich, 20 degC\"")]
    [InlineData("\"a “big” fan\"", "\"a 'big' fan\"")]
    [InlineData("-- a –– b -– c –- d", "-- a - - b - - c - - d")]
    [InlineData("-- a\u2028b\u00A0c", "-- a b c")]
    public void Ascii_text_keeps_its_strings_and_comments_whole(string text, string expected) => Assert.Equal(expected, AsciiText.From(text));

    private static Shelf ShelfOf(string body, string imports = "", params string[] others) => Shelf.OfTexts([SampleMib.Module(Acme, "acme", 99, body, imports), .. others]);

    private static string Words(Shelf shelf) =>
        string.Join(' ', Encoding.UTF8.GetString(shelf.TextOf(Acme, repair: true)).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
