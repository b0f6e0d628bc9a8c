using MibLookup.Model;

namespace MibLookup.Compiler.Tests;

/// <summary>Each fault stands between two sound definitions, which must both survive it.</summary>
public class RecoveryTests
{
    private const string Tail = "MAX-ACCESS read-only STATUS current";

    private static CompiledModule Between(string fault)
    {
        var compiled = Compilation.OfBody($"{SampleMib.Object("before", "acmeMIB 1")}{fault}\n{SampleMib.Object("after", "acmeMIB 3", description: "Intact.")}");
        Assert.Equal("1.3.6.1.4.1.99.1", compiled.OidOf("before"));
        Assert.Equal(("1.3.6.1.4.1.99.3", "Intact."), (compiled.OidOf("after"), compiled.Item("after").Description));
        return compiled;
    }

    [Theory]
    [InlineData("fan_speed OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan_speed", "underscore-in-name")]
    [InlineData("3dFan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "3dFan", "leading-digit")]
    [InlineData("Fan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "Fan", "wrong-initial-case")]
    [InlineData("-- the fan -- it spins\nfan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", "comment-closed-early")]
    [InlineData("-- a -- \"b -- c\nfan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", "comment-closed-early")]
    [InlineData("-- the fan -- fan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", null)]
    [InlineData("fan OBJECT -- sic -- IDENTIFIER ::= { acmeMIB 2 }", "fan", null)]
    [InlineData("---\n-----\n---- END ----\n-------\nfan OBJECT IDENTIFIER ::= { acmeMIB 2 } -----", "fan", null)]
    [InlineData("fan\u00A0OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", "odd-space")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB 2 };", "fan", "extra-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB 2 }}", "fan", "extra-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB, 2 }", "fan", "extra-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB 2 } \"", "fan", "extra-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB 2", "fan", "missing-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER ::= acmeMIB 2 }", "fan", "missing-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER := { acmeMIB 2 }", "fan", "missing-punctuation")]
    [InlineData("fan OBJECT IDENTIFIER { acmeMIB 2 }", "fan", "missing-punctuation")]
    [InlineData("fan ::= { acmeMIB 2 }", "fan", "missing-keyword")]
    [InlineData("fan OBJECT-IDENTIFIER ::= { acmeMIB 2 }", "fan", "misspelt-keyword")]
    [InlineData("fan OBJECT IDENTIFIER ::= { 1.3.6.1.4.1.99.2 }", "fan", "dotted-oid")]
    [InlineData("fan OBJECT IDENTIFIER ::= { AcmeMIB 2 }", "fan", "wrong-case")]
    [InlineData("END\nfan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", "extra-end")]
    [InlineData("fan OBJECT IDENTIFIER ::= { later 2 }\nlater OBJECT IDENTIFIER ::= { enterprises 99 }", "fan", null)]
    [InlineData("blade OBJECT IDENTIFIER ::= { iso(1) org(3) dod 1 4 1 99 fan(2) 1 }", "fan", null)]
    [InlineData("OBJECT-TYPE MACRO ::= BEGIN TYPE NOTATION ::= \"SYNTAX\" type (A) A ::= B END\nfan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", null)]
    [InlineData("most INTEGER ::= 5\nPdu ::= [0] IMPLICIT SEQUENCE { a CHOICE { b NULL }, c ANY OPTIONAL }\nfan OBJECT IDENTIFIER ::= { acmeMIB 2 }", "fan", null)]
    [InlineData($"fan OBJECT_TYPE SYNTAX Integer32 {Tail} DESCRIPTION \"\" ::= {{ acmeMIB 2 }}", "fan", "misspelt-keyword")]
    [InlineData($"fan OBJECT-TYPE SYNTAX Integer32 {Tail}\n\"Spins.\" ::= {{ acmeMIB 2 }}", "fan", "missing-keyword")]
    public void A_slip_is_mended_and_reported(string text, string name, string? code)
    {
        var compiled = Between(text);

        Assert.Equal("1.3.6.1.4.1.99.2", compiled.OidOf(name));
        Assert.Equal(code is null ? [] : [code], compiled.Codes());
    }

    [Theory]
    [InlineData("\"Not -- a comment.\"", "Not -- a comment.", null)]
    [InlineData("\"Say \"on\", or \"off\".\"", "Say \"on\", or \"off\".", "stray-quote")]
    [InlineData("\"A 19\" rack.\"", "A 19\" rack.", "stray-quote")]
    [InlineData("\"The \"STATUS\" lamp.\"", "The \"STATUS\" lamp.", "stray-quote")]
    [InlineData("\"Never closed.\n", "Never closed.", "unclosed-quote")]
    [InlineData("\"Never closed.\n REFERENCE \"Page 1\"", "Never closed.", "unclosed-quote")]
    [InlineData("\"Closed.\"\nA stray line\n", "Closed.", "unexpected-text")]
    [InlineData("Never opened.\"", "Never opened.", "unquoted-text")]
    [InlineData("“Curly.”", "Curly.", "unquoted-text")]
    public void A_quote_too_many_or_too_few_costs_nothing(string written, string read, string? code)
    {
        var compiled = Between($"fan OBJECT-TYPE SYNTAX Integer32 {Tail} DESCRIPTION {written} ::= {{ acmeMIB 2 }}");

        Assert.Equal(read, compiled.Item("fan").Description);
        Assert.Equal(code is null ? [] : [code], compiled.Codes());
    }

    [Theory]
    [InlineData("INTEGER { link up(1), 802.11a/b(2) }", "link up=1 802.11a/b=2", "odd-label")]
    [InlineData("INTEGER { on(1) off(2) }", "on=1 off=2", "missing-punctuation")]
    [InlineData("INTEGER { on(1),, off(2), }", "on=1 off=2", "extra-punctuation")]
    [InlineData("INTEGER { on(1), off(2)", "on=1 off=2", "missing-punctuation")]
    [InlineData("INTEGER on(1), off(2) }", "on=1 off=2", "missing-punctuation")]
    [InlineData("INTEGER { on(1), -- lit -- off(2) }", "on=1 off=2", null)]
    [InlineData("INTEGER { on(1), on(2), on(1) }", "on=1 on=2", "duplicate-label")]
    [InlineData("INTEGER { on(1), off(x), idle(3) }", "on=1 idle=3", "bad-label")]
    [InlineData("BITS { }", "", "empty-list")]
    [InlineData("BITS", "", "empty-list")]
    [InlineData("Integer32 (MIN..MAX)", "-2147483648..2147483647", "min-or-max")]
    [InlineData("DisplayString (SIZE (1..MAX))", "1..255", "min-or-max")]
    [InlineData("OCTET STRING (1..8)", "1..8", "bad-range")]
    [InlineData("OCTET STRING SIZE (1..8)", "1..8", "bad-range")]
    [InlineData("OCTET STRING (SIZE (1..8)", "1..8", "bad-range")]
    [InlineData("Integer32 (9..1)", "1..9", "bad-range")]
    [InlineData("Integer32 (1..lots)", "", "bad-range")]
    public void A_faulty_type_keeps_what_can_be_read(string syntax, string read, string? code)
    {
        var compiled = Between(SampleMib.Object("fan", "acmeMIB 2", syntax));

        var found = compiled.Item("fan").Syntax!;
        var parts = found.Values?.Select(value => $"{value.Name}={value.Value}") ?? (found.Ranges ?? found.Sizes)?.Select(range => $"{range.Min}..{range.Max}");
        Assert.Equal(read, string.Join(' ', parts ?? []));
        Assert.Equal(code is null ? [] : [code], compiled.Codes());
    }

    [Theory]
    [InlineData("fan OBJECT IDENTIFIER ::= { nowhere 2 }", "undefined-name")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB xxx }", "bad-oid-value")]
    [InlineData("fan OBJECT IDENTIFIER ::= { acmeMIB 4294967296 }", "bad-oid-value")]
    [InlineData("fan OBJECT IDENTIFIER ::= { blade 1 }", "circular-definition")]
    [InlineData($"fan OBJECT-TYPE SYNTAX Integer32 {Tail} DESCRIPTION \"\"", "bad-oid-value")]
    public void A_definition_beyond_repair_costs_only_itself_and_what_hangs_under_it(string text, string code)
    {
        var compiled = Between(text + "\nblade OBJECT IDENTIFIER ::= { fan 1 }");

        Assert.Equal(["acmeMIB", "before", "after"], compiled.Module.Items.Select(item => item.Name));
        Assert.Equal([code], compiled.Codes());
    }

    [Fact]
    public void Prose_between_definitions_is_one_error_at_its_place()
    {
        var diagnostic = Assert.Single(Between("  See the manual, page 3 (é).").Diagnostics, found => found.Severity != Severity.Info);

        Assert.Equal(("unexpected-text", 8, 3, "  See the manual, page 3 (é)."), (diagnostic.Code, diagnostic.Line, diagnostic.Column, diagnostic.Source));
        Assert.NotEmpty(diagnostic.Hint!);
    }

    [Fact]
    public void An_object_whose_type_is_unknown_or_circular_is_still_served()
    {
        var compiled = Between(SampleMib.Object("fan", "acmeMIB 2", "Speed") + SampleMib.Object("loop", "acmeMIB 4", "A") + "A ::= B\nB ::= A");

        Assert.Equal(("Speed", null), (compiled.Item("fan").Syntax!.Type, compiled.Item("fan").Syntax!.Base));
        Assert.Equal(["undefined-name", "circular-definition"], compiled.Codes());
    }

    [Fact]
    public void A_descriptor_used_twice_is_served_at_both_oids_and_once_at_each()
    {
        var compiled = Between("fan OBJECT IDENTIFIER ::= { acmeMIB 2 }\n" + SampleMib.Object("fan", "acmeMIB 2") + SampleMib.Object("fan", "acmeMIB 4"));

        Assert.Equal([(2u, ItemKind.Scalar), (4u, ItemKind.Scalar)], compiled.Module.Items.Where(item => item.Name == "fan").Select(item => (item.Oid!.Arcs[^1], item.Kind)));
        Assert.Equal(["duplicate-name"], compiled.Codes());
    }

    [Theory]
    [InlineData("IMPORTS enterprises FROM RFC1155-SMI\nfan OBJECT IDENTIFIER ::= { enterprises 2 }\nEND", "missing-punctuation")]
    [InlineData("IMPORTS mgmt enterprises FROM RFC1155-SMI;\nfan OBJECT IDENTIFIER ::= { enterprises 2 }\nEND", "missing-punctuation")]
    [InlineData("IMPORTS enterprises, FROM RFC1155-SMI;\nfan OBJECT IDENTIFIER ::= { enterprises 2 }\nEND", "extra-punctuation")]
    [InlineData("IMPORTS mgmt FROM RFC1155-SMI;\nenterprises FROM RFC1155-SMI;\nfan OBJECT IDENTIFIER ::= { enterprises 2 }\nEND", "missing-keyword")]
    [InlineData("IMPORTS enterprises FROM RFC1155-SMI;\nfan OBJECT IDENTIFIER ::= { enterprises 2 }", "missing-end")]
    [InlineData("IMPORTS enterprises FROM RFC1155-SMI;\nfan OBJECT IDENTIFIER ::= { enterprises 2 }\nEND\nEND", "extra-end")]
    public void A_slip_in_the_frame_is_mended(string body, string code)
    {
        var compiled = Compilation.Of("OLD-MIB DEFINITIONS ::= BEGIN\n" + body);

        Assert.Equal("1.3.6.1.4.1.2", compiled.OidOf("fan"));
        Assert.Equal([code], compiled.Codes());
    }

    [Fact]
    public void An_invalid_date_is_a_warning_and_counts_as_none()
    {
        var compiled = Compilation.Of(SampleMib.Module("ACME-MIB", "acme", 99, lastUpdated: "202413450000Z"));

        Assert.Equal((null, 0), (compiled.Module.LastUpdated, compiled.ErrorCount));
        Assert.Equal(["invalid-date"], compiled.Codes());
    }

    [Fact]
    public void Types_nested_past_the_limit_are_refused_by_name() =>
        Assert.Contains("limit-exceeded", Between("Deep ::= " + string.Concat(Enumerable.Repeat("SEQUENCE { a ", 100_000))).Codes());
}
