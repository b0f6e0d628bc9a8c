using MibLookup.Model;

namespace MibLookup.Compiler.Files;

/// <summary>Relates an edition's lines to those of its file, where prose, other modules and page breaks lie between.</summary>
/// <param name="Shifts">In order of line. From each of these lines of the edition on, the file's line number is higher by so much.</param>
public sealed record LineMap(IReadOnlyList<(int Line, int Shift)> Shifts)
{
    internal static LineMap Unchanged { get; } = new([]);

    /// <summary>The map of the text that this one was cut from, if that was not yet the file.</summary>
    internal LineMap? Outer { get; init; }

    public Diagnostic Place(Diagnostic diagnostic, string file) => diagnostic with { File = file, Line = LineInFile(diagnostic.Line) };

    internal int LineInFile(int line)
    {
        var (low, high) = (0, Shifts.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Shifts[middle].Line <= line ? (middle + 1, high) : (low, middle);
        }

        var shifted = low == 0 ? line : line + Shifts[low - 1].Shift;
        return Outer?.LineInFile(shifted) ?? shifted;
    }
}
