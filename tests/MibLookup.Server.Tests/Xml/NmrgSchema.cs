using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace MibLookup.Server.Tests.Xml;

/// <summary>The corpus's smi.xsd. A test that uses it skips when the corpus is absent.</summary>
internal sealed class NmrgSchema
{
    private readonly XmlSchemaSet schemas = new() { XmlResolver = null };

    public NmrgSchema()
    {
        using var reader = OfflineReader(File.ReadAllText(Corpus.PathTo("corpus/smi.xsd")));
        schemas.Add(null, reader);
    }

    /// <summary>The schema and smidump's output both name a DTD on the web, which must not be fetched.</summary>
    public static XmlReader OfflineReader(string xml) =>
        XmlReader.Create(new StringReader(xml), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null });

    public List<string> Faults(XElement smi)
    {
        Assert.Equal("smi", smi.Name);
        var faults = new List<string>();
        new XDocument(new XElement(smi)).Validate(
            schemas, (_, fault) => faults.Add($"{smi.Element("module")?.Attribute("name")?.Value}: {fault.Message}"));
        return faults;
    }
}
