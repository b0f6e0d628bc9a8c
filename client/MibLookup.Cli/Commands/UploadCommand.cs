using System.CommandLine;
using System.IO.Compression;
using MibLookup.Cli.Output;
using MibLookup.Model;

namespace MibLookup.Cli.Commands;

internal static class UploadCommand
{
    private const int MostMissingNamed = 10;

    public static Command Create(CommonOptions options)
    {
        var paths = new Argument<string[]>("PATH") { Description = "MIB files, RFC texts, archives or folders; - is standard input.", Arity = ArgumentArity.OneOrMore };
        return options.Runs(new Command("upload", "Adds modules to the first server. It needs that server's token.") { paths }, async (call, session) =>
        {
            var given = call.GetRequiredValue(paths);
            var isOneFile = given is [var only] && !Directory.Exists(only);
            session.Terminal.Progress("Uploading and compiling");
            await using var body = isOneFile ? InputFile.Open(given[0]) : Pack(given);
            var report = await session.Client.UploadAsync(body, !isOneFile ? "upload.zip" : given[0] == InputFile.StandardInput ? null : Path.GetFileName(given[0]));
            if (session.Json)
            {
                session.PrintJson(report, WireJson.Default.ImportReport);
            }
            else
            {
                Print(session.Terminal, report);
            }

            return report.HasErrors ? ExitStatus.NotFound : ExitStatus.Found;
        });
    }

    /// <summary>Several files go as one archive, so that each finds its imports among the others.</summary>
    private static FileStream Pack(string[] paths)
    {
        var packed = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 4096, FileOptions.DeleteOnClose);
        try
        {
            using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
            {
                foreach (var (path, name) in paths.SelectMany(FilesIn))
                {
                    using var file = InputFile.Open(path);
                    using var entry = archive.CreateEntry(name.Replace(Path.DirectorySeparatorChar, '/'), CompressionLevel.Fastest).Open();
                    file.CopyTo(entry);
                }
            }

            packed.Position = 0;
            return packed;
        }
        catch
        {
            packed.Dispose();
            throw;
        }
    }

    // Hidden folders hold things such as a repository's history. A link to a folder may lead in a circle.
    private static IEnumerable<(string Path, string Name)> FilesIn(string path) => !Directory.Exists(path) ? [(path, Path.GetFileName(path))]
        : new DirectoryInfo(path).EnumerateFileSystemInfos("*", new EnumerationOptions { IgnoreInaccessible = false })
            .Where(entry => entry is FileInfo { Length: > 0 } or DirectoryInfo { LinkTarget: null }).OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .SelectMany(entry => FilesIn(entry.FullName).Select(file => entry is FileInfo ? file : (file.Path, Path.Combine(entry.Name, file.Name))));

    private static void Print(Terminal terminal, ImportReport report)
    {
        foreach (var module in report.Modules)
        {
            terminal.WriteLine(module.Name);
        }

        foreach (var error in report.Errors)
        {
            terminal.Complain(error.ToString());
        }

        if (report.MissingModules is [_, ..] missing)
        {
            terminal.Notice($"The server lacks {Wording.Count(missing.Count, "imported module")}: {string.Join(", ", missing.Take(MostMissingNamed).Select(module => module.Name))}.");
        }

        terminal.Notice($"Added {Wording.Count(report.ModulesAdded, "module")} with {Wording.Count(report.ItemsAdded, "item")}; {report.ModulesUnchanged:N0} unchanged; {Wording.Count(report.Errors.Count, "error")}.");
    }
}
