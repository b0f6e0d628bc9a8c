using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using static MibLookup.Compiler.Lexing.Keyword;

namespace MibLookup.Compiler.Parsing;

/// <summary>Follows the clauses of one definition, and reports the first that is repeated, out of order or foreign to the macro.</summary>
internal struct ClauseOrder(Definition definition)
{
    private static readonly Keyword[] OfObjectType = [Keyword.Syntax, Units, Access, Status, Description, Reference, Keyword.Index, Defval];
    private static readonly Keyword[] OfIdentity = [LastUpdated, Organization, ContactInfo, Description];
    private static readonly Keyword[] OfTrap = [Enterprise, Variables, Description, Reference];
    private static readonly Keyword[] OfConvention = [DisplayHint, Status, Description, Reference, Keyword.Syntax];
    private static readonly Keyword[] OfCapabilities = [ProductRelease, Status, Description, Reference];
    private static readonly Keyword[] OfNotificationGroup = [Notifications, Status, Description, Reference];
    private static readonly Keyword[] OfList = [Objects, Status, Description, Reference];
    private static readonly Keyword[] OfNode = [Status, Description, Reference];
    private static readonly Keyword[] OfSection = [MandatoryGroups, Includes];
    private static readonly Keyword[] OfPart = [Keyword.Syntax, WriteSyntax, Access, CreationRequires, Defval, Description];

    private Keyword[]? expected = definition.Macro switch
    {
        ObjectType => OfObjectType,
        ModuleIdentity => OfIdentity,
        TrapType => OfTrap,
        TextualConvention => OfConvention,
        AgentCapabilities => OfCapabilities,
        NotificationGroup => OfNotificationGroup,
        NotificationType or ObjectGroup => OfList,
        ObjectIdentity or ModuleCompliance => OfNode,
        _ => [],
    };

    private int next;

    public void Check(Token clause, DiagnosticBag diagnostics)
    {
        if (expected is null)
        {
            return;
        }

        // These open a part with clauses of its own. Where they have no place, the parser says so.
        if (clause.Keyword is Revision or Module or Supports or Group or Keyword.Object or Variation)
        {
            (expected, next) = (clause.Keyword is Module or Supports ? OfSection : OfPart, 0);
            return;
        }

        next = Array.IndexOf(expected, clause.Keyword switch { MaxAccess or MinAccess => Access, Augments => Keyword.Index, var other => other }, next) + 1;
        if (next == 0)
        {
            diagnostics.Add(DiagnosticCode.ClauseOrder, clause.Start, $"This {clause.Keyword.Spelling()} is out of place in {definition.Name}.");
            expected = null;
        }
    }
}
