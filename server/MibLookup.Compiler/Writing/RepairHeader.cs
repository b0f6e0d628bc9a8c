using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>The comment above a repaired text.</summary>
internal static class RepairHeader
{
    private const int MostOfOneCode = 10;
    private const int LongestLine = 200;

    public static string Write(MibModule module, IReadOnlyList<Diagnostic> faults, IReadOnlyList<string> changes)
    {
        var text = new SmiText();
        text.Comment($"{module.Name}, repaired by MIB Lookup. This is not the author's text.");
        text.Comment($"The original has the SHA-256 {module.Digest}.");
        Section(text, "Faults in the original:", [.. faults.GroupBy(fault => fault.Code).SelectMany(Describe)]);
        Section(text, "Changes:", changes);
        text.Line();
        return text.ToString();
    }

    private static IEnumerable<string> Describe(IGrouping<string, Diagnostic> faults) => faults.Take(MostOfOneCode)
        .Select(fault => $"line {fault.Line}, {fault.Code}: {fault.Message}")
        .Concat(faults.Count() > MostOfOneCode ? [$"and more of {faults.Key}"] : []);

    private static void Section(SmiText text, string title, IReadOnlyList<string> lines)
    {
        if (lines.Count == 0)
        {
            return;
        }

        text.Comment("");
        text.Comment(title);
        foreach (var line in lines)
        {
            text.Comment($"  {(line.Length > LongestLine ? line[..LongestLine] + "..." : line)}");
        }
    }
}
