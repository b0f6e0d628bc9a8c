using MibLookup.Model;

namespace MibLookup.Compiler.Files;

/// <summary>Relates an edition's lines to those of its file, where prose, other modules and page breaks lie between.</summary>
/// <param name="Shifts">From each of these lines of the edition on, the file's line number is higher by so much.</param>
public sealed record LineMap(IReadOnlyList<(int Line, int Shift)> Shifts)
{
    public Diagnostic Place(Diagnostic diagnostic, string file) =>
        diagnostic with { File = file, Line = diagnostic.Line + Shifts.LastOrDefault(shift => shift.Line <= diagnostic.Line).Shift };
}
