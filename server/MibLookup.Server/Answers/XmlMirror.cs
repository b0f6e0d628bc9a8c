using System.Text.Json;
using System.Xml;
using System.Xml.Linq;
using MibLookup.Server.Xml;
using Microsoft.AspNetCore.Mvc;

namespace MibLookup.Server.Answers;

/// <summary>
/// Turns an answer's JSON into XML by the rules that RFC 9457, appendix B, gives for problem details:
/// an element for each field, and an <c>i</c> element for each entry of an array. A null is left out.
/// </summary>
internal static class XmlMirror
{
    private static readonly XNamespace ProblemNamespace = "urn:ietf:rfc:7807";

    public static XDocument Of(object value)
    {
        var name = value is ProblemDetails ? ProblemNamespace + "problem" : XName.Get(JsonNamingPolicy.CamelCase.ConvertName(value.GetType().Name));
        var root = ToElement(name, JsonAnswers.ToElement(value))!;
        XmlCharacters.ReplaceIllegal(root);
        return new XDocument(root);
    }

    private static XElement? ToElement(XName name, JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.Object => new XElement(
            name, json.EnumerateObject().Select(field => ToElement(name.Namespace + XmlConvert.EncodeLocalName(field.Name), field.Value))),
        JsonValueKind.Array => new XElement(name, json.EnumerateArray().Select(entry => ToElement(name.Namespace + "i", entry))),
        JsonValueKind.String => new XElement(name, json.GetString()),
        _ => new XElement(name, json.GetRawText()),
    };
}
