using System.Text;
using System.Text.RegularExpressions;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Editions;
using MibLookup.Model;

namespace MibLookup.Compiler.Files;

/// <summary>An edition, and where in which file it was found.</summary>
public sealed record FoundModule(Edition Edition, string File, LineMap Lines)
{
    /// <summary>Moves a finding from the edition's own lines to the file's.</summary>
    public Diagnostic Place(Diagnostic diagnostic) => Lines.Place(diagnostic, File);
}

/// <summary>The modules in one file, or why it has none.</summary>
/// <param name="Path">For an entry of an archive, the archive's path and then the entry's.</param>
public sealed partial record MibFile(string Path, IReadOnlyList<FoundModule> Modules, Diagnostic? Refusal = null)
{
    /// <summary>Warnings and remarks about the file itself, already placed in it.</summary>
    public IReadOnlyList<Diagnostic> Notices { get; init; } = [];

    /// <summary>
    /// True for a file that could be read and is no MIB. Inside a folder or an archive that is no error.
    /// A web page or a document with the name of a MIB is a download gone wrong, so it does not count.
    /// </summary>
    public bool IsNoMib => Refusal?.Code == DiagnosticCode.NoModule.Id || (IsDocument && !NameOfMib().IsMatch(System.IO.Path.GetFileName(Path)));

    private bool IsDocument => Refusal?.Code is { } code
        && (code == DiagnosticCode.WebPage.Id || code == DiagnosticCode.PdfDocument.Id || code == DiagnosticCode.OfficeDocument.Id);

    internal static MibFile Refused(string path, DiagnosticCode code, string message) => new(path, [], code.About(path, message));

    /// <summary>Finds the modules in a file that is no archive.</summary>
    internal static MibFile Read(string path, byte[] content, Encoding? codePage = null, WorkBudget? budget = null) =>
        FileSignature.Of(content).RefusalOf(path) ?? new ModuleFinder(path, budget).Read(content, codePage);

    [GeneratedRegex(@"\.(?i:mib|my|mi2|smi|sm2)$|^([A-Z][A-Z0-9]*(-[A-Z0-9]+)+|[A-Za-z][\w-]*-(?i:mib|smi|tc))(\.txt)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex NameOfMib();
}
