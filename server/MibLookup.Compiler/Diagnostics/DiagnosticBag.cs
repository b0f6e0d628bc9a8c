using System.Text;
using MibLookup.Compiler.Text;
using MibLookup.Model;

namespace MibLookup.Compiler.Diagnostics;

/// <summary>Collects findings by byte offset. Lines and columns are worked out once, at the end.</summary>
internal sealed class DiagnosticBag
{
    // One habit, such as underscores, can show thousands of times in a module. The first are enough to see it.
    private const int MostOfOneCode = 100;
    private const int LongestQuotedLine = 240;
    private const int LongestMessage = 500;

    private readonly List<(int Offset, DiagnosticCode Code, string Message)> findings = [];
    private readonly Dictionary<string, int> counts = [];

    public int ErrorCount { get; private set; }

    public IReadOnlyDictionary<string, int> Repairs =>
        findings.Where(finding => finding.Code.IsRepair).Select(finding => finding.Code.Id).Distinct().ToDictionary(id => id, id => counts[id]);

    public void Add(DiagnosticCode code, int offset, string message)
    {
        ErrorCount += code.Severity == Severity.Error ? 1 : 0;
        var count = counts[code.Id] = counts.GetValueOrDefault(code.Id) + 1;
        if (count <= MostOfOneCode)
        {
            findings.Add((offset, code, message.Length > LongestMessage ? message[..LongestMessage] + "…" : message));
        }
    }

    public List<Diagnostic> Locate(ReadOnlyMemory<byte> source, string module)
    {
        var lines = new LineCounter(source);
        var seen = new Dictionary<string, int>();
        var located = new List<Diagnostic>(findings.Count);
        var (lineStart, counted, column) = (0, 0, 1);
        foreach (var (offset, code, message) in findings.OrderBy(finding => finding.Offset))
        {
            var isLastShown = (seen[code.Id] = seen.GetValueOrDefault(code.Id) + 1) == MostOfOneCode;
            var hidden = isLastShown ? counts[code.Id] - MostOfOneCode : 0;

            // Only the distance from the finding before is counted, since all of them may be on one line.
            if (source.Span[counted..offset].LastIndexOf((byte)'\n') is var lineEnd and >= 0)
            {
                (lineStart, counted, column) = (counted + lineEnd + 1, counted + lineEnd + 1, 1);
            }

            (column, counted) = (column + Encoding.UTF8.GetCharCount(source.Span[counted..offset]), offset);
            var text = hidden > 0 ? $"{message} ({hidden} more of this kind are not listed.)" : message;
            located.Add(new Diagnostic(lines.LineAt(offset), column, code.Severity, code.Id, text)
            {
                Module = module,
                Source = FirstLine(source.Span[lineStart..]),
                Hint = code.Hint,
            });
        }

        return located;
    }

    private static string FirstLine(ReadOnlySpan<byte> text)
    {
        text = text[..Math.Min(text.Length, LongestQuotedLine)];
        return Encoding.UTF8.GetString(text[..text.EndOfLine(0)]).TrimEnd();
    }
}
