using System.Xml.Linq;
using MibLookup.Model;
using static MibLookup.Server.Xml.Clauses;

namespace MibLookup.Server.Xml;

/// <summary>Writes groups and compliance statements.</summary>
internal static class ConformanceXml
{
    public static XElement Group(MibItem group) => new(
        "group",
        Identity(group),
        new XElement("members", (group.Objects?.Select(member => Reference("member", member.Module, member.Name))).OrBlank("member")),
        Documentation(group));

    public static XElement Compliance(MibItem compliance)
    {
        var modules = compliance.Requires ?? [];
        var mandatory = modules.SelectMany(module => module.MandatoryGroups, (module, name) => Reference("mandatory", module.Module, name));
        var optional = modules.SelectMany(
            module => module.OptionalGroups,
            (module, group) => Reference("option", module.Module, group.Name, [Description(group.Description)]));
        return new XElement(
            "compliance",
            Identity(compliance),
            Description(compliance.Description),
            new XElement("requires", mandatory.Concat(optional).OrBlank("mandatory")),
            Section("refinements", modules.SelectMany(module => module.Refinements, Refinement)));
    }

    private static XElement Refinement(ComplianceModule module, Refinement refinement) => Reference(
        "refinement",
        module.Module,
        refinement.Name,
        [
            refinement.Syntax is null ? null : new XElement("syntax", SyntaxXml.Use(refinement.Syntax)),
            refinement.WriteSyntax is null ? null : new XElement("writesyntax", SyntaxXml.Use(refinement.WriteSyntax)),
            refinement.Access is null ? null : Access(refinement.Access),
            Description(refinement.Description),
        ]);
}
