using System.Text;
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
public sealed record MibFile(string Path, IReadOnlyList<FoundModule> Modules, Diagnostic? Refusal = null)
{
    /// <summary>Warnings and remarks about the file itself, already placed in it.</summary>
    public IReadOnlyList<Diagnostic> Notices { get; init; } = [];

    /// <summary>True for a file that could be read and is no MIB. Inside a folder or an archive that is no error.</summary>
    public bool IsNoMib => Refusal?.Code == DiagnosticCode.NoModule.Id;

    internal static MibFile Refused(string path, DiagnosticCode code, string message) => new(path, [], code.About(path, message));

    internal static MibFile Read(string path, byte[] content, Encoding? codePage = null)
    {
        var text = TextDecoder.ToUtf8(content, codePage);
        var modules = ModuleSplitter.Split(text).ConvertAll(module =>
        {
            var (start, length) = module.Range.GetOffsetAndLength(text.Length);
            var edition = new Edition(module.Name, length == text.Length ? text : text[module.Range]);
            return new FoundModule(edition, path, new LineMap([(1, text.AsSpan(0, start).Count((byte)'\n'))]));
        });
        return modules.Count > 0 ? new MibFile(path, modules) : Refused(path, DiagnosticCode.NoModule, "The file holds no MIB module.");
    }
}
