using System.Xml.Linq;
using MibLookup.Server.Tests.Support;

namespace MibLookup.Server.Tests.Xml;

internal static class XmlRequests
{
    public static async Task<XElement> ModuleXmlAsync(this RunningServer server, string module) =>
        XElement.Parse(await server.Http.GetStringAsync($"/modules/{module}?format=xml"));

    public static async Task<XElement> LookupXmlAsync(this RunningServer server, string query) =>
        XElement.Parse(await server.Http.GetStringAsync($"/lookup?object={Uri.EscapeDataString(query)}&format=xml"));

    /// <summary>The one definition with this name.</summary>
    public static XElement Definition(this XElement root, string name) =>
        Assert.Single(root.Descendants(), element => element.Text("name") == name && element.Attribute("module") is null);

    public static string? Text(this XElement element, string attribute) => element.Attribute(attribute)?.Value;
}
