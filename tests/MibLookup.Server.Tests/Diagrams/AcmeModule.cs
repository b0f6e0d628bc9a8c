using System.Text;
using MibLookup.Server.Diagrams;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Diagrams;

/// <summary>Writes ACME-MIB table by table, in OID order.</summary>
internal sealed class AcmeModule
{
    private readonly StringBuilder body = new("""
        AcmeSlot ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX Integer32 (1..9)
        AcmeSlotOrZero ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX Integer32 (0..9)

        """);

    private int arc;

    /// <param name="stem">The table's name without <c>Table</c>.</param>
    /// <param name="columns">Each is a name, with a type after a colon unless that is Integer32.</param>
    public AcmeModule Table(string stem, string indexClause, params string[] columns)
    {
        var type = $"A{stem[1..]}Entry";
        var typed = columns.Select(column => $"{column}:Integer32".Split(':')).ToList();
        body.AppendLine($$"""
            {{stem}}Table OBJECT-TYPE SYNTAX SEQUENCE OF {{type}} MAX-ACCESS not-accessible STATUS current DESCRIPTION "" ::= { acmeMIB {{++arc}} }
            {{stem}}Entry OBJECT-TYPE SYNTAX {{type}} MAX-ACCESS not-accessible STATUS current DESCRIPTION "" {{indexClause}} ::= { {{stem}}Table 1 }
            {{type}} ::= SEQUENCE { {{string.Join(", ", typed.Select(column => $"{column[0]} {column[1]}"))}} }
            """);
        body.AppendJoin("", typed.Select((column, place) => SampleMib.Object(column[0], $"{stem}Entry {place + 1}", column[1])));
        return this;
    }

    public AcmeModule Scalars(string parent, params string[] names)
    {
        body.AppendLine($"{parent} OBJECT IDENTIFIER ::= {{ acmeMIB {++arc} }}");
        body.AppendJoin("", names.Select((name, place) => SampleMib.Object(name, $"{parent} {place + 1}")));
        return this;
    }

    public AcmeModule Notification(string name, string objects)
    {
        body.AppendLine($"{name} NOTIFICATION-TYPE OBJECTS {{ {objects} }} STATUS current DESCRIPTION \"\" ::= {{ acmeMIB 0 {++arc} }}");
        return this;
    }

    public string Text(string name = "ACME-MIB", uint enterprise = 99, string imports = "ifIndex, InterfaceIndex FROM IF-MIB RowStatus, StorageType FROM SNMPv2-TC") =>
        SampleMib.Module(name, "acme", enterprise, body.ToString(), imports);

    public Diagram Diagram() => new DiagramBuilder(Compiled.Module("ACME-MIB", Text()), withDeprecated: false, Compiled.Starter).Build();

    public List<string> Edges() => [.. Diagram().Edges.Select(edge => $"{edge.From} {edge.Kind} {edge.To}")];
}
