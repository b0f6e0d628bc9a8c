using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace MibLookup.Federation;

/// <summary>Reads a message with no more than one module's XML in memory.</summary>
internal sealed class MessageReader(XmlReader reader, BoundedNames names)
{
    private const int DeepestNesting = 64;
    private const int MostSkippedLines = 1_000;
    private const int LongestError = 300;

    // Past this the module has too many TLnodes or repeats a field, and is refused either way.
    private const int MostFields = Limits.MostTopNodes + 16;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        IgnoreWhitespace = true,
    };

    private static readonly XName[] AttributeNames = [Tags.Name, Tags.Id, Tags.LastUpdated];

    private static readonly Dictionary<string, XName> FieldNames =
        new[] { Tags.Source, Tags.Timestamp, Tags.TopNode, Tags.Timeout, Tags.Digest, Tags.Hops, Tags.Withdrawn, Tags.Restricted }
            .ToDictionary(name => name.LocalName);

    private readonly ModuleParser parser = new();
    private readonly StringBuilder text = new();
    private readonly List<string> skipped = [];
    private int skippedCount;

    private string? ElementName => reader is { NodeType: XmlNodeType.Element, NamespaceURI: "" } ? reader.LocalName : null;

    public static ReadResult Read(Stream input)
    {
        try
        {
            var (settings, names) = (Settings.Clone(), new BoundedNames());
            settings.NameTable = names;
            using var reader = XmlReader.Create(input, settings);
            return new MessageReader(reader, names).ReadDocument();
        }
        catch (XmlException exception)
        {
            return new ReadResult(null, $"The message cannot be read. {WireText.OneLine(exception.Message, LongestError)}", []);
        }
    }

    private ReadResult ReadDocument()
    {
        reader.MoveToContent();
        Message message = ElementName switch
        {
            Tags.IKnow => new IKnow(ReadStateNumber(), ReadNumber(Tags.Epoch), ReadModules()),
            Tags.Update => new Update(ReadStateNumber(), ReadNumber(Tags.Previous), ReadNumber(Tags.Epoch), ReadModules()),
            Tags.WhatDoYouKnow => new WhatDoYouKnow(),
            _ => throw new XmlException($"Its root is {WireText.Quote(reader.Name)}, not i_know, update or what_do_you_know in no namespace."),
        };

        while (Advance())
        {
            // A message counts only if it is well formed to its end.
        }

        if (skippedCount > skipped.Count)
        {
            skipped.Add($"{skippedCount - skipped.Count} more modules were skipped.");
        }

        return new ReadResult(message, null, skipped);
    }

    private long ReadStateNumber() => ReadNumber(Tags.StateNumber) ?? throw new XmlException($"It has no {Tags.StateNumber}.");

    private long? ReadNumber(string name) =>
        reader.GetAttribute(name) is not { } value ? null
        : long.TryParse(value.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : throw new XmlException($"Its {name} is {WireText.Quote(value)}, not a number from 0 to {long.MaxValue}.");

    private List<Announcement> ReadModules()
    {
        var modules = new List<Announcement>();
        while (Advance())
        {
            if (reader.Depth != 1 || ElementName != Tags.Module.LocalName)
            {
                continue;
            }

            var element = ReadModule();
            if (parser.Parse(element, out var problem) is { } module)
            {
                modules.Add(module);
            }
            else if (++skippedCount <= MostSkippedLines)
            {
                skipped.Add($"The module {WireText.Quote((string?)element.Attribute(Tags.Name) ?? "")} was skipped: {problem}.");
            }
        }

        return modules;
    }

    // XNode.ReadFrom would keep unknown elements, however many and however deep.
    private XElement ReadModule()
    {
        var module = StartElement(Tags.Module);
        var count = 0;
        var hasContent = !reader.IsEmptyElement;
        while (hasContent && Advance() && reader.Depth > 1)
        {
            if (reader.Depth == 2 && ElementName is { } name && FieldNames.TryGetValue(name, out var field) && ++count <= MostFields)
            {
                module.Add(ReadField(field));
            }
        }

        return module;
    }

    private XElement ReadField(XName name)
    {
        var field = StartElement(name);
        if (reader.IsEmptyElement)
        {
            return field;
        }

        text.Clear();
        while (Advance() && reader.Depth > 2)
        {
            if (reader is { Depth: 3, NodeType: XmlNodeType.Text or XmlNodeType.CDATA })
            {
                text.Append(reader.Value);
            }
        }

        field.Value = text.ToString().Trim();
        return field;
    }

    private XElement StartElement(XName name)
    {
        var element = new XElement(name);
        if (reader.HasAttributes)
        {
            foreach (var attribute in AttributeNames)
            {
                element.SetAttributeValue(attribute, reader.GetAttribute(attribute.LocalName)?.Trim());
            }
        }

        return element;
    }

    private bool Advance()
    {
        names.BeginNode();
        return reader.Read() && (reader.Depth <= DeepestNesting ? true : throw new XmlException($"Its elements nest more than {DeepestNesting} deep."));
    }
}
