using MibLookup.Compiler;
using MibLookup.Compiler.Files;
using MibLookup.Model;

namespace MibLookup.Store.Importing;

/// <summary>Reads files into the store's sources, and remembers them so that an unchanged one is not read twice.</summary>
internal sealed class FileIntake(StoreChange change)
{
    private const int FilesInTransaction = 500;

    private readonly Dictionary<InputFile, SeenFile> seen = [];

    public void Take(IEnumerable<string> paths)
    {
        var inputs = InputFile.Expand(paths);
        change.Readers.Read(session => inputs.RemoveAll(input =>
        {
            var file = seen[input] = new SeenFile(Path.GetFullPath(input.Path), StampOf(input.Path));
            var editions = input.IsNamed ? [] : session.List("SELECT EditionId FROM Files WHERE Path = ?1 AND Stamp = ?2", row => row.Long(0), file.Path, file.Stamp);
            change.Report.ModulesUnchanged += editions.Count(id => id != 0);
            change.Report.FilesPassedOver += editions.Count(id => id == 0);
            return editions.Count > 0;
        }));

        HashSet<InputFile> started = [];
        var files = new MibReader(change.Limits).Read(inputs, Prepare, change.Cancellation);
        foreach (var batch in files.Chunk(FilesInTransaction))
        {
            change.Writer.Write(session =>
            {
                foreach (var (input, file, editions) in batch)
                {
                    started.Add(input);
                    seen[input].Editions.AddRange(editions.Select(edition => change.Add(session, edition)));
                    ReportRefusal(input, file);
                }
            });
            change.ShowProgress(ImportStage.Reading, started.Count, inputs.Count);
        }

        Remember([.. inputs.Select(input => seen[input]).Where(file => !file.WasRefused && file.Stamp is not null)]);
    }

    // The file's texts are dropped here, so that a batch holds only what is compressed.
    private static (InputFile, MibFile, List<IncomingEdition>) Prepare(InputFile input, MibFile file) =>
        (input, file with { Modules = [] }, [.. file.Modules.Select(module => IncomingEdition.From(module, Origin.Local))]);

    /// <summary>Changes when the file does, and when a new compiler might find more in it.</summary>
    private static string? StampOf(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is FileInfo { Exists: true } target
                ? $"{target.Length} {target.LastWriteTimeUtc.Ticks} {CompiledModule.CompilerVersion}"
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Reading it fails too, and that is reported.
            return null;
        }
    }

    private void ReportRefusal(InputFile input, MibFile file)
    {
        if (file.IsNoMib && !(input.IsNamed && file.Path == input.Path))
        {
            change.Report.FilesPassedOver++;
        }
        else if (file.Refusal is { } refusal)
        {
            change.Report.AddError(refusal);
            seen[input].WasRefused = true;
        }
    }

    private void Remember(List<SeenFile> files)
    {
        foreach (var batch in files.Chunk(FilesInTransaction * 10))
        {
            change.Writer.Write(session =>
            {
                foreach (var file in batch)
                {
                    session.Execute("DELETE FROM Files WHERE Path = ?1", file.Path);
                    foreach (var id in file.Editions.Select(id => (long?)id).DefaultIfEmpty())
                    {
                        session.Execute("INSERT INTO Files (Path, Stamp, EditionId) VALUES (?1, ?2, ?3)", file.Path, file.Stamp, id);
                    }
                }
            });
        }
    }

    private sealed record SeenFile(string Path, string? Stamp)
    {
        public List<long> Editions { get; } = [];

        public bool WasRefused { get; set; }
    }
}
