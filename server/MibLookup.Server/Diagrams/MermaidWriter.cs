using MibLookup.Model;

namespace MibLookup.Server.Diagrams;

/// <summary>Writes a whole diagram as the text of a Mermaid class diagram.</summary>
internal static class MermaidWriter
{
    public static string Write(Diagram diagram)
    {
        var ids = Identify(diagram.Classes);
        string[] lines =
        [
            "direction LR",
            .. diagram.Classes.Zip(ids).SelectMany(pair => Class(pair.First, pair.Second)),
            .. diagram.Edges.Select(edge => $"{ids[edge.Ends.From]} {Line(edge)} {ids[edge.Ends.To]} : {edge.Kind.ToWireName()}"),
        ];
        return $"classDiagram\n{string.Concat(lines.Select(line => $"    {line}\n"))}";
    }

    /// <summary>A table goes by its name where that can be no keyword of Mermaid's, and every other class gets a number too.</summary>
    private static List<string> Identify(IReadOnlyList<DiagramClass> classes)
    {
        HashSet<string> taken = [];
        return [.. classes.Select((shown, place) =>
        {
            var word = string.Concat((shown.Table ?? shown.Name).Where(char.IsAsciiLetterOrDigit).SkipWhile(char.IsAsciiDigit));
            return word.EndsWith("Table", StringComparison.Ordinal) && taken.Add(word) ? word : $"{word}_{place}";
        })];
    }

    private static IEnumerable<string> Class(DiagramClass shown, string id) =>
    [
        $"class {id}[\"{Text(shown.Name)}\"] {{",
        $"    <<{(shown.Foreign ? $"from {Text(shown.Module)}" : "smi mib class")}>>",
        "}",

        // Members stand outside the braces, where {index} is allowed.
        .. shown.Attributes.Select(member =>
            $"{id} : {member.Visibility}{Text($"{member.Type} {member.Name}".TrimStart())}{(member.Index ? Box.IndexMark : "")}{(member.Scalar ? "$" : "")}"),
        .. shown.Operations.Select(member => $"{id} : {member.Visibility}{Text(member.Name)}()"),
    ];

    private static string Line(DiagramEdge edge) => edge.Multiplicity is { } rows ? $"\"1\" -- \"{rows}\"" : edge.Kind == EdgeKind.Dependency ? "<.." : "<--";

    /// <summary>Whatever Mermaid might take for syntax or Markdown becomes an entity code.</summary>
    private static string Text(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        rune.IsAscii && (char.IsAsciiLetterOrDigit((char)rune.Value) || rune.Value is '-' or '.' or ' ') ? rune.ToString() : $"#{rune.Value};"));
}
