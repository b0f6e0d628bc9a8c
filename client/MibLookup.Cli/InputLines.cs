using System.Text;

namespace MibLookup.Cli;

internal static class InputLines
{
    // No query is this long, so the rest of such a line changes nothing.
    private const int LongestLine = 8192;

    /// <summary>The lines in batches of what has arrived: a file makes large ones, and a program that waits for each answer gets it.</summary>
    public static IEnumerable<string[]> AsTheyArrive(Stream input)
    {
        var (bytes, characters) = (new byte[64 * 1024], new char[(64 * 1024) + 4]);
        Decoder? decoder = null;
        var unfinished = "";
        while (input.Read(bytes) is var count and > 0)
        {
            // Windows PowerShell's redirection writes UTF-16.
            decoder ??= (bytes is [0xFF, 0xFE, ..] ? Encoding.Unicode : Encoding.UTF8).GetDecoder();
            var lines = (unfinished + new string(characters, 0, decoder.GetChars(bytes, 0, count, characters, 0))).TrimStart('\uFEFF').Split('\n');
            unfinished = lines[^1][..Math.Min(lines[^1].Length, LongestLine)];
            yield return lines[..^1];
        }

        yield return unfinished.Length > 0 ? [unfinished] : [];
    }
}
