using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Writes one item with its macro.</summary>
internal sealed class DefinitionWriter
{
    private readonly WritingScope scope;
    private readonly SmiText text;
    private readonly ParentFinder parents;
    private readonly SyntaxWriter syntaxes;
    private readonly RowTypes rows;
    private readonly CommonClauses common;
    private readonly ObjectWriter objects;
    private readonly ConformanceWriter conformance;
    private readonly Dictionary<Oid, string> enterprises = [];

    public DefinitionWriter(WritingScope scope, SmiText text)
    {
        (this.scope, this.text) = (scope, text);
        (parents, syntaxes, common) = (new ParentFinder(scope), new SyntaxWriter(scope, text), new CommonClauses(scope, text));
        rows = new RowTypes(scope, syntaxes, text);
        objects = new ObjectWriter(scope, text, syntaxes, rows);
        conformance = new ConformanceWriter(scope, text, syntaxes, common);
    }

    public void WriteIdentity(MibItem item) => WriteValue(item, "MODULE-IDENTITY", "SNMPv2-SMI", () =>
    {
        var module = scope.Own.Module;
        WriteDate("LAST-UPDATED", module.LastUpdated, module.Revisions.Max(revision => revision.Date));
        common.WriteRequired("ORGANIZATION", module.Organization, item.Name);
        common.WriteRequired("CONTACT-INFO", module.Contact, item.Name);
        common.WriteRequired("DESCRIPTION", module.Description, item.Name);
        foreach (var revision in module.Revisions)
        {
            WriteDate("REVISION", revision.Date, otherwise: null);
            common.WriteRequired("DESCRIPTION", revision.Description, "A REVISION");
        }
    });

    public void Write(MibItem item)
    {
        switch (item)
        {
            case { Kind: ItemKind.Type }:
                WriteType(item);
                break;
            case { Macro: "OBJECT-TYPE" }:
                WriteObject(item);
                break;
            case { Macro: "TRAP-TYPE" } when TrapAt(item.Oid!) is var (enterprise, number):
                WriteTrap(item, enterprise, number);
                break;
            case { Kind: ItemKind.Notification }:
                WriteValue(item, "NOTIFICATION-TYPE", "SNMPv2-SMI", () => WriteMembers("OBJECTS", MembersOf(item), item));
                break;
            case { Kind: ItemKind.Group, Macro: { } macro }:
                WriteGroup(item, macro);
                break;
            case { Kind: ItemKind.Compliance }:
                WriteValue(item, "MODULE-COMPLIANCE", "SNMPv2-CONF", () => conformance.WriteCompliance(item));
                break;
            case { Kind: ItemKind.Capabilities }:
                WriteValue(item, "AGENT-CAPABILITIES", "SNMPv2-CONF", () => conformance.WriteCapabilities(item));
                break;
            case { Macro: not null }:
                // A second MODULE-IDENTITY comes here too. It has no STATUS, and is none the worse for that.
                WriteValue(item, "OBJECT-IDENTITY", "SNMPv2-SMI", () => common.WriteStatusAndProse(item.Macro == "MODULE-IDENTITY" ? item with { Status = "current" } : item));
                break;
            default:
                WriteNode(scope.Own.NameOf(item), item.Oid!);
                break;
        }
    }

    private void WriteNode(string name, Oid oid)
    {
        text.Line($"{name} OBJECT IDENTIFIER ::= {parents.ValueOf(oid)}");
        text.Line();
    }

    private void WriteValue(MibItem item, string macro, string macroModule, Action writeClauses, string? value = null)
    {
        text.Line($"{scope.Own.NameOf(item)} {scope.UseBuiltIn(macroModule, macro)}");
        writeClauses();
        text.Line($"::= {value ?? parents.ValueOf(item.Oid!)}", depth: 1);
        text.Line();
    }

    private void WriteDate(string keyword, DateTime? date, DateTime? otherwise)
    {
        var written = SmiDate.Format(date ?? otherwise ?? DateTime.UnixEpoch);
        if (date is null)
        {
            scope.Mends.Need($"{written} stands in for a {keyword} that has no valid date.");
        }

        text.Literal(keyword, written);
    }

    private void WriteType(MibItem item)
    {
        var name = scope.Own.NameOf(item);
        if (NetSnmpWords.IsBuiltInType(name) && item.Syntax is { Chain: null, Application: { } application })
        {
            // A module's own copy of a type of the SMI cannot be put in terms of the original, which has the same name.
            syntaxes.Write($"{name} ::= [APPLICATION {TagOf(application)}] IMPLICIT", item.Syntax with { Application = null }, item, depth: 0);
        }
        else if (item.Macro is null)
        {
            syntaxes.Write($"{name} ::=", item.Syntax, item, depth: 0);
        }
        else
        {
            text.Line($"{name} ::= {scope.UseBuiltIn("SNMPv2-TC", "TEXTUAL-CONVENTION")}");
            text.Literal("DISPLAY-HINT", item.Syntax?.DisplayHint);
            common.WriteStatusAndProse(item);
            syntaxes.Write("SYNTAX", item.Syntax, item);
        }

        text.Line();

        static int TagOf(ApplicationType type) => type switch
        {
            ApplicationType.Counter32 => 1,
            ApplicationType.Gauge32 or ApplicationType.Unsigned32 => 2,
            ApplicationType.TimeTicks => 3,
            ApplicationType.Opaque => 4,
            ApplicationType.Counter64 => 6,
            _ => 0,
        };
    }

    private void WriteObject(MibItem item)
    {
        WriteValue(item, "OBJECT-TYPE", scope.IsSmiV2 ? "SNMPv2-SMI" : "RFC-1212", () => objects.WriteClauses(item));
        if (item.Kind == ItemKind.Row)
        {
            rows.WriteSequence(item);
        }
    }

    /// <summary>Null for a trap that was given an OID in place of a number, and is where no number could put it.</summary>
    private static (Oid Enterprise, uint Number)? TrapAt(Oid oid) => oid.Arcs switch
    {
        [_, .., 0, var number] when number >= TrapOids.EnterpriseSpecific || oid.Parent.Parent != TrapOids.SnmpGroup => (oid.Parent.Parent, number),
        [.., > 0 and <= TrapOids.EnterpriseSpecific and var last] when oid == TrapOids.Generic(last - 1) => (TrapOids.SnmpGroup, last - 1),
        _ => null,
    };

    private void WriteTrap(MibItem item, Oid enterprise, uint number)
    {
        // net-snmp takes only a name after ENTERPRISE.
        if ((enterprises.GetValueOrDefault(enterprise) ?? OidRoots.NameOf(enterprise) ?? parents.NameAt(enterprise)) is not { } name)
        {
            enterprises[enterprise] = name = scope.NewName($"{scope.Own.NameOf(item)}Enterprise", isType: false);
            scope.Mends.Need($"{name} is added, to name the ENTERPRISE {enterprise}.");
            WriteNode(name, enterprise);
        }

        WriteValue(item, "TRAP-TYPE", "RFC-1215", WriteClauses, value: $"{number}");

        void WriteClauses()
        {
            text.Clause("ENTERPRISE", name);
            text.List("VARIABLES", MembersOf(item));
            text.Prose("DESCRIPTION", item.Description);
            text.Prose("REFERENCE", item.Reference);
        }
    }

    private void WriteGroup(MibItem item, string macro)
    {
        if (MembersOf(item) is [_, ..] members)
        {
            WriteValue(item, macro, "SNMPv2-CONF", () => WriteMembers(macro == "OBJECT-GROUP" ? "OBJECTS" : "NOTIFICATIONS", members, item));
        }
        else
        {
            scope.Mends.Need($"The group {item.Name} has no members, and is now a plain node.");
            WriteNode(scope.Own.NameOf(item), item.Oid!);
        }
    }

    private void WriteMembers(string keyword, List<string> members, MibItem item)
    {
        text.List(keyword, members);
        common.WriteStatusAndProse(item);
    }

    private List<string> MembersOf(MibItem item) => common.Names(item.Objects, member => member.Name, member => scope.UseValue(member.Module, member.Name), item);
}
