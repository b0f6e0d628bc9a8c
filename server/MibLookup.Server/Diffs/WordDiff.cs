using DiffPlex;
using DiffPlex.Chunkers;

namespace MibLookup.Server.Diffs;

/// <summary>Words that both texts have, and then what stands in each where they differ.</summary>
internal sealed record WordRun(string Kept = "", string Removed = "", string Added = "");

/// <summary>Shows how one text became another, word by word.</summary>
internal static class WordDiff
{
    // The search is quadratic for texts that have little in common.
    private const int MostWords = 2000;

    private static readonly CustomFunctionChunker Words = new(text => text.Split(' '));

    /// <param name="from">Words with single spaces between them, as a diff has its prose.</param>
    public static List<WordRun> Between(string from, string to)
    {
        List<WordRun> replaced = [new(Removed: from, Added: to)];
        if (from.AsSpan().Count(' ') + to.AsSpan().Count(' ') > MostWords)
        {
            return replaced;
        }

        var diff = Differ.Instance.CreateDiffs(from, to, ignoreWhiteSpace: false, ignoreCase: false, Words);

        // Marks round a few chance words of a new text are harder to read than both texts whole.
        var kept = diff.PiecesOld.Count - diff.DiffBlocks.Sum(block => block.DeleteCountA);
        if (kept * 2 < Math.Min(diff.PiecesOld.Count, diff.PiecesNew.Count))
        {
            return replaced;
        }

        List<WordRun> runs = [];
        var next = 0;
        foreach (var block in diff.DiffBlocks)
        {
            runs.Add(new WordRun(
                Join(diff.PiecesOld, next, block.DeleteStartA - next),
                Join(diff.PiecesOld, block.DeleteStartA, block.DeleteCountA),
                Join(diff.PiecesNew, block.InsertStartB, block.InsertCountB)));
            next = block.DeleteStartA + block.DeleteCountA;
        }

        return [.. runs, new WordRun(Join(diff.PiecesOld, next, diff.PiecesOld.Count - next))];
    }

    private static string Join(IEnumerable<string> words, int start, int count) => string.Join(' ', words.Skip(start).Take(count));
}
