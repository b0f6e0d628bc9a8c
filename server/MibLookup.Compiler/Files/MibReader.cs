using System.Text;
using MibLookup.Compiler.Diagnostics;

namespace MibLookup.Compiler.Files;

/// <summary>The one place where outside input becomes module texts.</summary>
public sealed class MibReader(CompilerLimits limits, Encoding? codePage = null)
{
    /// <summary>Reads files, and calls <paramref name="prepare"/> on each, on every core. Results come in no fixed order.</summary>
    public IEnumerable<T> Read<T>(IEnumerable<InputFile> inputs, Func<InputFile, MibFile, T> prepare, CancellationToken cancellation = default) =>
        Workers.Map(inputs, input => prepare(input, ReadFile(input)), cancellation);

    private static byte[] ReadAll(Stream content)
    {
        var bytes = new byte[content.Length];
        content.Position = 0;
        content.ReadExactly(bytes);
        return bytes;
    }

    private MibFile ReadFile(InputFile input)
    {
        var path = input.Path;
        try
        {
            return (input.Content?.Length ?? new FileInfo(path).Length) > limits.ModuleBytes
                ? MibFile.Refused(path, DiagnosticCode.LimitExceeded, $"The file has over {limits.ModuleBytes} bytes (Limits:ModuleBytes).")
                : MibFile.Read(path, input.Content is { } content ? ReadAll(content) : File.ReadAllBytes(path), codePage);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return MibFile.Refused(path, DiagnosticCode.UnreadableFile, failure is FileNotFoundException or DirectoryNotFoundException ? "There is no such file or folder." : failure.Message);
        }
    }
}
