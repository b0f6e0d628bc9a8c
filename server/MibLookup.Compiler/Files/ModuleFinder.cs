using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Editions;
using MibLookup.Model;

namespace MibLookup.Compiler.Files;

/// <summary>Takes one text file from its bytes to its editions. Each step returns the array it was given if it has nothing to do.</summary>
internal sealed class ModuleFinder(string path, WorkBudget? budget)
{
    // A module that was cut out may show more to tidy than it did in its file. Real ones settle at once; this bounds the work on others.
    private const int MostRounds = 4;

    private readonly List<Diagnostic> notices = [];

    public MibFile Read(byte[] content, Encoding? codePage)
    {
        var (decoded, guess) = TextDecoder.ToUtf8(content, codePage);
        var text = new MappedText(LineEnds.Normalize(decoded), LineMap.Unchanged);
        if (guess is not null)
        {
            Notice(DiagnosticCode.GuessedEncoding, text, Math.Max(0, text.Bytes.AsSpan().IndexOfAnyExceptInRange((byte)0, (byte)0x7F)), guess);
        }

        var isWebPage = WebPage.IsOne(text.Bytes);
        var modules = isWebPage ? FindInPage(text) : Find(text, round: 0);
        return modules.Count > 0 ? new MibFile(path, modules) { Notices = notices }
            : isWebPage ? MibFile.Refused(path, DiagnosticCode.WebPage, "The file is a web page, not a MIB.")
            : ModuleHeader.HasNameless(text.Bytes) ? MibFile.Refused(path, DiagnosticCode.NamelessModule, "The file holds a module, but no name stands before DEFINITIONS.")
            : MibFile.Refused(path, DiagnosticCode.NoModule, "The file holds no MIB module.");
    }

    private List<FoundModule> FindInPage(MappedText page)
    {
        var modules = Find(WebPage.PreformattedText(page), round: 0);
        return modules.Count > 0 ? modules : Find(page, round: 0).FindAll(module => !WebPage.HasMarkup(module.Edition.Text));
    }

    /// <summary>An edition is read again until that changes nothing, because peers check a digest by reading the text they were sent.</summary>
    private List<FoundModule> Find(MappedText source, int round)
    {
        var text = PageBreaks.Remove(source with { Bytes = LineEnds.Normalize(TextDecoder.Trim(source.Bytes)) });
        List<FoundModule> modules = [];
        var (counted, linesAbove) = (0, 0);
        foreach (var (name, range) in ModuleSplitter.Split(text.Bytes))
        {
            budget?.Spend(WorkBudget.Module);
            var (start, length) = range.GetOffsetAndLength(text.Bytes.Length);
            linesAbove += text.Bytes.AsSpan(counted..start).Count((byte)'\n');
            counted = start;

            var module = KeepAsText(RestoreComments(length == text.Bytes.Length ? text : text.Derive(text.Bytes[range], (1, linesAbove))));
            var settled = module.Bytes == source.Bytes || round == MostRounds ? [] : Find(module, round + 1);
            modules.AddRange(settled.Count > 0 ? settled : [new FoundModule(new Edition(name, module.Bytes), path, module.Lines)]);
        }

        return modules;
    }

    private MappedText RestoreComments(MappedText module)
    {
        if (TypesetDashes.Find(module.Bytes) is not [var first, ..] dashes)
        {
            return module;
        }

        Notice(DiagnosticCode.TypesetDash, module, first, $"A long dash was read as '--' ({dashes.Count} in this module).");
        return module with { Bytes = TypesetDashes.Replace(module.Bytes, dashes) };
    }

    /// <summary>Control characters that were few in the file may be many in a module that is cut from it.</summary>
    private MappedText KeepAsText(MappedText module)
    {
        if (FileSignature.Of(module.Bytes) == FileKind.Text && TextDecoder.FindWideEncoding(module.Bytes) is null)
        {
            return module;
        }

        Notice(DiagnosticCode.OddSpace, module, offset: 0, "The module's control characters were replaced with spaces.");
        return module with { Bytes = FileSignature.WithoutBinaryBytes(module.Bytes) };
    }

    private void Notice(DiagnosticCode code, MappedText text, int offset, string message)
    {
        var bag = new DiagnosticBag();
        bag.Add(code, offset, message);
        notices.Add(text.Lines.Place(bag.Locate(text.Bytes, module: "")[0], path) with { Module = null });
    }
}
