using MibLookup.Compiler.Diagnostics;

namespace MibLookup.Compiler.Files.Archives;

/// <summary>The bytes of a file or an entry, or why they were not read.</summary>
internal sealed record RawFile(string Path, byte[] Content, MibFile? Refusal = null)
{
    public static RawFile Refused(string path, DiagnosticCode code, string message) => new(path, [], MibFile.Refused(path, code, message));
}

internal static class RawFiles
{
    /// <summary>Keeps the files that came before a failure, and ends with what <paramref name="explain"/> makes of it. If that is null, the failure goes on up.</summary>
    public static IEnumerable<RawFile> UntilFailure(this IEnumerable<RawFile> files, Func<Exception, RawFile?> explain)
    {
        using var source = files.GetEnumerator();
        RawFile? refusal = null;
        while (refusal is null)
        {
            try
            {
                if (!source.MoveNext())
                {
                    break;
                }
            }
            catch (Exception failure) when (explain(failure) is { } explained)
            {
                refusal = explained;
            }

            yield return refusal ?? source.Current;
        }
    }
}
