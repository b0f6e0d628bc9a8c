using static MibLookup.Fuzz.Growth.Parser;

namespace MibLookup.Fuzz.Growth;

/// <summary>Ordinary inputs, and those that would make a careless parser do the same work again and again.</summary>
internal static class Shapes
{
    private const string Begin = "DEFINITIONS ::= BEGIN\n";
    private const string Root = "root OBJECT IDENTIFIER ::= { iso 3 9 }\n";
    private const string Rest = "ACCESS read-only STATUS mandatory";
    private const string Announced = "<source>https://north.example</source><timestamp>20260101000000.000Z</timestamp><timeout>864000</timeout>";

    public static IReadOnlyList<Shape> All { get; } =
    [
        Module("many objects", $"«object# OBJECT-TYPE\n  SYNTAX INTEGER (0..9)\n  {Rest}\n  DESCRIPTION \"One of many,\n    on two lines.\"\n  ::= {{ root # }}\n»"),
        Module("many nodes", "«productNumber# OBJECT IDENTIFIER ::= { root # }\n»"),
        Module("dense definitions", "«a#::={root #}\n»"),
        Module("named arcs", $"«a#::={{iso {string.Concat(Enumerable.Range(0, 120).Select(arc => $"b{arc}x#(#)"))}1}}\n»"),
        Module("long enumeration", "Kind ::= INTEGER { «label#(#),\n» last(-1) }\n"),
        Module("defaults from a long enumeration", $"Kind ::= INTEGER {{ «label#(#),\n» last(-1) }}\n«a# OBJECT-TYPE SYNTAX Kind {Rest} DEFVAL {{ last }} ::= {{ root # }}\n»"),
        Module("many ranges", "Wide ::= INTEGER («#|»-1)\n«Narrow# ::= Wide (MIN..-1)\n»"),
        Module("many faults", "«A_# OBJECT-TYPE SYNTAX Lost# ACCESS any ; Status x DESCRIPTION \"a\"b\" ::= { root.# }\n»"),
        Module("stray punctuation", "«;»"),
        Module("one long line", "«a# OBJECT-TYPE SYNTAX INTEGER UNITS \"s\" x DESCRIPTION \"a\" ::= { root # } »"),
        Module("one long name", "«aaaa» OBJECT-TYPE «MODULE »::= { root 1 }\n"),
        Module("quotes in comments", "a OBJECT-IDENTITY DESCRIPTION \"«--\" x --\"\n»stray\n"),
        Module("deep braces", "a OBJECT-TYPE SYNTAX INTEGER DEFVAL «{» 1 «}» ::= { root 1 }\n"),
        Module("deep types", "Deep ::= «SEQUENCE { a »INTEGER« }»\n"),
        Module("chain of parents", "«node# OBJECT IDENTIFIER ::= { node@ 1 }\n»"),
        Module("chain of types", "«LongTypeName# ::= LongTypeName@ (0..9)\n»"),
        Module("one name many times", "«same_name OBJECT IDENTIFIER ::= { root # }\n»"),
        Module("rows that share all", $"Row ::= SEQUENCE {{ «c# INTEGER, » z INTEGER }}\nrow OBJECT-TYPE SYNTAX Row INDEX {{ «c#, » z }} ::= {{ root 1 }}\n«r# OBJECT-TYPE SYNTAX Row AUGMENTS {{ row }} ::= {{ root 1 }}\nc# OBJECT-TYPE SYNTAX INTEGER ::= {{ row # }}\n»"),
        Module("many unknown members", "all OBJECT-GROUP OBJECTS { «m#,»z } ::= { root 1 }\n"),
        new(Mib, "many imports", $"BIG-MIB {Begin}IMPORTS «name# FROM OTHER#-MIB\n»;\n{Root}«a# OBJECT-TYPE SYNTAX OBJECT IDENTIFIER DEFVAL {{ name# }} ::= {{ root # # }}\nb# OBJECT IDENTIFIER ::= {{ lost# 1 }}\n»END\n"),
        new(Mib, "one name from many modules", $"«M# {Begin}IMPORTS x FROM BIG;\na OBJECT IDENTIFIER ::= {{ x 1 }}\nEND\n»BIG {Begin}IMPORTS «x FROM M#\n»;\n«b# OBJECT IDENTIFIER ::= {{ lost# 1 }}\n»END\n"),
        new(Mib, "chain of imports", $"«M#-MIB {Begin}IMPORTS node@ FROM M@-MIB;\nnode# OBJECT IDENTIFIER ::= {{ node@ 1 }}\nEND\n»"),
        new(Mib, "many modules", $"«M#-MIB {Begin}{Root}END\n»"),
        new(Mib, "empty modules", $"«M {Begin}»"),
        new(Mib, "editions that import each other", $"«M {Begin}IMPORTS lost# FROM M;\na OBJECT IDENTIFIER ::= {{ lost# 1 }}\nEND\n»"),
        new(Mib, "modules with open quotes", $"«M# {Begin}a OBJECT-TYPE DESCRIPTION --\n\"open\nSYNTAX X\nEND\n»"),
        Module("page breaks", "«node# OBJECT IDENTIFIER ::= { root # }\n\nAcme           Informational            [Page #]\n\f\nDraft 7           Fans and racks          January 2001\n\n»"),
        new(Mib, "web page", $"<html><pre>BIG-MIB {Begin}{Root}«<a href=\"n#\">node#</a> OBJECT-IDENTITY DESCRIPTION &quot;R&amp;D&quot; ::= {{ root # }}<br>»END</pre></html>"),
        new(Query, "OIDs", "«.1.3.6.1.2.1.2.2.1.8.#\n»"),
        new(Query, "names and keys", "«tcpConnectionState[ipv6][2001:db8::1][#][ipv4][192.0.2.1][80]\n»"),
        new(Query, "one long OID", "1«.#»"),
        new(Value, "long hint", "«1x:»\n«a»"),
        new(Value, "long value", "1d.\n«a»"),
        new(Value, "long number", "65535x\n«1»"),
        new(Walk, "snmpwalk", "«.1.3.6.1.2.1.2.2.1.8.# = INTEGER: 1\n.1.3.6.1.2.1.2.2.1.6.# = Hex-STRING: 00 1B 54 AA BB CC\n»"),
        new(Walk, "one long line", "«.1.3.6.1.2.1.2.2.1.8.# = INTEGER: 1\t»"),
        new(Walk, "one long value", ".1.3.6.1.2.1.2.2.1.6.1 = Hex-STRING: «00 1B 54 AA BB CC 00 1B 54 AA BB CC 00 1B 54 AA\n»"),
        new(Walk, "short OIDs with long names", "«mib-2.4.20.1.5 »"),
        new(Walk, "unknown names", "«M::a# »"),
        new(Walk, "unknown OIDs", "«1.#.1.1.1 »"),
        new(Walk, "open indexes", "«a.\"b\".»"),
        new(Walk, "signs that need escapes", "«\u0001\"»"),
        new(Varbinds, "ordinary", """{"varbinds":[«{"oid":"1.3.6.1.2.1.6.19.1.7.1.4.192.0.2.1.22.1.4.192.0.2.2.#","value":"5"},          »"1.3"]}"""),
        new(Varbinds, "unknown names", """{"varbinds":[«{"oid":"system.sysNome#","value":"a value that fills the body to its limit............"},»"1.3"]}"""),
        new(Varbinds, "one long value", """{"varbinds":[{"oid":"1.3.6.1.2.1.2.2.1.6.1","hex":"«1 »"}]}"""),
        new(Varbinds, "dense", """{"varbinds":[],"other":[«0,»0]}"""),
        new(Message, "many modules", $"""<i_know state_number="1">«<module name="M#-MIB">{Announced}<TLnode name="top" id="1.3.9.#"/></module>»</i_know>"""),
        new(Message, "many faults", """<i_know state_number="1">«<module name="M#"/>»</i_know>"""),
        new(Message, "unknown elements", """<i_know state_number="1"><module>«<other id="#"/>»</module></i_know>"""),
        new(Message, "many names", """<i_know state_number="1">«<other#/>»</i_know>"""),
        new(Message, "many attributes", """<i_know state_number="1" «a#="" »/>"""),
    ];

    public static Shape Titled(string title) => All.Single(shape => shape.Title == title);

    public static IEnumerable<Shape> Matching(string[] words) =>
        All.Where(shape => words.Length == 0 || words.Any(word => shape.Title.Contains(word, StringComparison.OrdinalIgnoreCase)));

    private static Shape Module(string name, string body) => new(Mib, name, $"BIG-MIB {Begin}{Root}{body}END\n");
}
