using System.Text;
using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Files.Archives;

namespace MibLookup.Compiler.Files;

/// <summary>The one place where outside input becomes module texts.</summary>
/// <param name="codePage">The encoding of every file that is not Unicode; see <see cref="CodePages.Find"/>. Without it each one's is guessed.</param>
public sealed class MibReader(CompilerLimits limits, Encoding? codePage = null)
{
    /// <summary>
    /// Reads files, and calls <paramref name="prepare"/> on each, on every core. An archive gives a file for each entry, and every input at least one.
    /// Results come in no fixed order.
    /// </summary>
    public IEnumerable<T> Read<T>(IEnumerable<InputFile> inputs, Func<InputFile, MibFile, T> prepare, CancellationToken cancellation = default)
    {
        // Plain files are read side by side. An archive can only be unpacked in order, so there the cores share its entries.
        List<InputFile> streamed = [];
        foreach (var (input, results) in Workers.Map(inputs, input => (input, ReadPlain(input) is { } file ? new[] { Prepare(input, file) } : []), cancellation))
        {
            if (results is [var result])
            {
                yield return result;
            }
            else
            {
                streamed.Add(input);
            }
        }

        var entries = streamed.SelectMany(
            input => Unpack(input, cancellation).UntilFailure(failure => Refuse(input, failure)), (input, file) => (Input: input, File: file));
        foreach (var result in streamed.Count == 0 ? [] : Workers.Map(entries, entry => Prepare(entry.Input, entry.File), cancellation))
        {
            yield return result;
        }

        T Prepare(InputFile input, RawFile file)
        {
            limits.Budget?.Spend(WorkBudget.Module + (2L * file.Path.Length));
            return prepare(input, file.Refusal ?? MibFile.Read(file.Path, file.Content, codePage, limits.Budget));
        }
    }

    private static RawFile? Refuse(InputFile input, Exception failure) => failure switch
    {
        LimitException => RawFile.Refused(input.Path, DiagnosticCode.LimitExceeded, failure.Message),
        HttpRequestException or HttpIOException => RawFile.Refused(input.Path, DiagnosticCode.DownloadFailed, failure.Message),
        FileNotFoundException or DirectoryNotFoundException => RawFile.Refused(input.Path, DiagnosticCode.UnreadableFile, "There is no such file or folder."),
        IOException or UnauthorizedAccessException => RawFile.Refused(input.Path, DiagnosticCode.UnreadableFile, failure.Message),
        _ => null,
    };

    /// <summary>Pipes and devices have no length, and opening one may wait for ever.</summary>
    private static Stream OpenFile(string path)
    {
        if (path.Length == 0 || path.Contains('\0'))
        {
            throw new FileNotFoundException();
        }

        var file = new FileInfo(path);
        var target = file.Attributes.HasFlag(FileAttributes.ReparsePoint) && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo linked ? linked : file;
        return target.Exists && target.Length == 0 ? Stream.Null : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    /// <summary>Null for an archive or a URL.</summary>
    private RawFile? ReadPlain(InputFile input)
    {
        try
        {
            using var opened = input.Content is null && !input.IsUrl ? OpenFile(input.Path) : null;
            return (input.Content ?? opened) is { } content ? new Unpacker(limits, CancellationToken.None).ReadPlain(input.Path, content) : null;
        }
        catch (Exception failure) when (Refuse(input, failure) is { } refusal)
        {
            return refusal;
        }
    }

    private IEnumerable<RawFile> Unpack(InputFile input, CancellationToken cancellation)
    {
        using var opened = input.Content is not null ? null
            : input.IsUrl ? Download.FetchAsync(input.Path, limits, cancellation).GetAwaiter().GetResult()
            : OpenFile(input.Path);
        foreach (var file in new Unpacker(limits, cancellation).Read(input.Path, input.Content ?? opened!))
        {
            yield return file;
        }
    }
}
