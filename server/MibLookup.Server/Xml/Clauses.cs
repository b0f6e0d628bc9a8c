using System.Xml.Linq;
using MibLookup.Model;

namespace MibLookup.Server.Xml;

/// <summary>The elements and attributes that many kinds of item share. Null stands for one that is left out.</summary>
internal static class Clauses
{
    public static XAttribute?[] Identity(MibItem item) => [new("name", item.Name), new("oid", item.Oid!), Status(item)];

    public static XAttribute? Status(MibItem item) =>
        item.Status is "current" or "deprecated" or "obsolete" or "mandatory" or "optional" ? new("status", item.Status) : null;

    public static XElement Access(string? access) => new("access", access switch
    {
        "read-only" => "readonly",
        "read-write" or "read-create" or "write-only" => "readwrite",
        "accessible-for-notify" => "notifyonly",
        _ => "noaccess",
    });

    /// <summary>The schema demands most descriptions, even where SMIv1 does not.</summary>
    public static XElement Description(string? text) => new("description", text);

    public static XElement?[] Documentation(MibItem item) => [Description(item.Description), Optional("reference", item.Reference)];

    public static XElement? Optional(string element, string? text) => text is null ? null : new(element, text);

    public static XElement Reference(string element, string module, string name, XElement?[]? content = null) =>
        new(element, new XAttribute("module", module), new XAttribute("name", name), content);

    /// <summary>Fills a list that the schema does not allow to be empty.</summary>
    public static IEnumerable<XElement> OrBlank(this IEnumerable<XElement>? references, string element) =>
        (references ?? []).DefaultIfEmpty(Reference(element, "", ""));

    /// <summary>A list that is left out when it is empty.</summary>
    public static XElement? Section(string element, IEnumerable<XElement> children) =>
        new XElement(element, children) is { HasElements: true } section ? section : null;
}
