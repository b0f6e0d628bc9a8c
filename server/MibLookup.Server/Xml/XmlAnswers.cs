using System.Xml.Linq;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Xml;

/// <summary>Answers in the NMRG XML format. docs/xml.md describes it.</summary>
internal static class XmlAnswers
{
    /// <summary>The document for a module or a lookup. Other answers have no XML form, and give null.</summary>
    public static XDocument? Render(object value, Catalog catalog) => value switch
    {
        MibModule module => Document(SmiXml.Module(module)),
        LookupAnswer answer => Document(LookupXml.Lookup(answer, catalog)),
        _ => null,
    };

    private static XDocument Document(XElement root)
    {
        XmlCharacters.ReplaceIllegal(root);
        return new XDocument(new XDeclaration("1.0", "utf-8", null), root);
    }
}
