using System.Text;
using MibLookup.Model;
using MibLookup.Store;

namespace MibLookup.Server.Modules;

/// <summary>One page of a module's numbered source, with what the compiler found on it. It is public because Razor makes components public.</summary>
public sealed record Listing(ModuleSummary Module, int Page, int PageCount, int LineCount, IReadOnlyList<string> Lines, ILookup<int, Diagnostic> Findings)
{
    private const int PageLines = 2000;
    private const int LongestLine = 1000;
    private const int MostFindings = 300;

    public int FirstLine => ((Page - 1) * PageLines) + 1;

    internal static int PageOf(int line) => (Math.Max(0, line - 1) / PageLines) + 1;

    internal static Listing Of(ModuleSource source, IEnumerable<Diagnostic> diagnostics, uint askedPage)
    {
        var lines = Encoding.UTF8.GetString(source.Text.AsSpan().TrimEnd((byte)'\n')).Split('\n');
        var pageCount = PageOf(lines.Length);
        var page = (int)Math.Clamp(askedPage, 1, pageCount);
        var shown = lines.Skip((page - 1) * PageLines).Take(PageLines).Select(line => line.Length > LongestLine ? $"{line[..LongestLine]} […]" : line.TrimEnd());
        var findings = diagnostics.Where(found => found.Severity != Severity.Info && PageOf(found.Line) == page).OrderByDescending(found => found.Severity).Take(MostFindings);
        return new Listing(source.Edition, page, pageCount, lines.Length, [.. shown], findings.ToLookup(found => found.Line));
    }
}
