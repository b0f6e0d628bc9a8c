using System.Diagnostics;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace MibLookup.Federation;

internal static class MessageWriter
{
    private static readonly XmlWriterSettings Settings = new() { Encoding = new UTF8Encoding(false), OmitXmlDeclaration = true };

    public static void Write(Message message, Stream output)
    {
        // A streaming element builds one module at a time.
        var root = message switch
        {
            IKnow all => new XStreamingElement(
                Tags.IKnow,
                new XAttribute(Tags.StateNumber, all.StateNumber),
                Optional(Tags.Epoch, all.Epoch),
                all.Modules.Select(ToElement)),
            Update update => new XStreamingElement(
                Tags.Update,
                new XAttribute(Tags.StateNumber, update.StateNumber),
                Optional(Tags.Previous, update.Previous),
                Optional(Tags.Epoch, update.Epoch),
                update.Modules.Select(ToElement)),
            WhatDoYouKnow => new XStreamingElement(Tags.WhatDoYouKnow),
            _ => throw new UnreachableException(),
        };

        using var writer = XmlWriter.Create(output, Settings);
        root.WriteTo(writer);
    }

    /// <summary>About how many bytes the announcement takes in a message.</summary>
    public static long EstimateSize(Announcement announcement)
    {
        const int ModuleMarkup = 320, NodeMarkup = 25, LongestArc = 11;
        var module = announcement.Module;
        return ModuleMarkup + module.Name.Length + announcement.Source.Length + (LongestArc * (module.Identity?.Length ?? 0))
            + module.TopNodes.Sum(node => NodeMarkup + node.Name.Length + (LongestArc * node.Oid.Length));
    }

    private static XElement ToElement(Announcement announcement)
    {
        var module = announcement.Module;
        return new XElement(
            Tags.Module,
            new XAttribute(Tags.Name, module.Name),
            Optional(Tags.Id, module.Identity?.ToString()),
            Optional(Tags.LastUpdated, module.LastUpdated is { } date ? SmiDate.Format(date) : null),
            new XElement(Tags.Source, announcement.Source),
            new XElement(Tags.Timestamp, WireText.FormatTimestamp(announcement.Timestamp)),
            module.TopNodes.Select(node => new XElement(Tags.TopNode, new XAttribute(Tags.Name, node.Name), new XAttribute(Tags.Id, node.Oid.ToString()))),
            new XElement(Tags.Timeout, (long)announcement.Timeout.TotalSeconds),
            module.Digest is null ? null : new XElement(Tags.Digest, module.Digest),
            new XElement(Tags.Hops, announcement.Hops),
            announcement.Withdrawn ? new XElement(Tags.Withdrawn) : null,
            module.Restricted ? new XElement(Tags.Restricted) : null);
    }

    private static XAttribute? Optional(XName name, object? value) => value is null ? null : new XAttribute(name, value);
}
