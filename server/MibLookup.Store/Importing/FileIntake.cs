using System.Text;
using MibLookup.Compiler;
using MibLookup.Compiler.Files;
using MibLookup.Model;

namespace MibLookup.Store.Importing;

/// <summary>Reads files into the store's sources, and remembers them so that an unchanged one is not read twice.</summary>
internal sealed class FileIntake(StoreChange change, Encoding? codePage = null)
{
    private const int FilesInTransaction = 500;

    private readonly Dictionary<InputFile, SeenFile> seen = [];

    /// <param name="rereadNamed">Reads a file that the user named even if it is unchanged, which makes it the later import.</param>
    public void Take(List<InputFile> inputs, bool rereadNamed)
    {
        change.Readers.Read(session => inputs.RemoveAll(input =>
        {
            var file = seen[input] = input.Content is null ? new SeenFile(Path.GetFullPath(input.Path), StampOf(input.Path)) : new SeenFile(input.Path, null);
            var editions = input.IsNamed && rereadNamed ? [] : session.List("SELECT EditionId FROM Files WHERE Path = ?1 AND Stamp = ?2", row => row.Long(0), file.Path, file.Stamp);
            change.Tally.ModulesUnchanged += editions.Count(id => id != 0);
            change.Tally.FilesPassedOver += editions.Count(id => id == 0);
            return editions.Count > 0;
        }));

        HashSet<InputFile> started = [];
        var files = new MibReader(change.Limits, codePage).Read(inputs, Prepare, change.Cancellation);
        foreach (var batch in files.Chunk(FilesInTransaction))
        {
            change.Writer.Write(session =>
            {
                foreach (var (input, file, editions) in batch)
                {
                    started.Add(input);
                    seen[input].Editions.AddRange(editions.Select(edition => change.Add(session, edition)));
                    ReportFile(input, file);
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

    private void ReportFile(InputFile input, MibFile file)
    {
        foreach (var notice in file.Notices)
        {
            change.Tally.Count(notice);
        }

        if (input.PassesOver(file))
        {
            change.Tally.FilesPassedOver++;
        }
        else if (file.Refusal is { } refusal)
        {
            change.Tally.Count(refusal);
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
