namespace MibLookup.Compiler;

/// <summary>How much input the compiler takes before it refuses.</summary>
public sealed record CompilerLimits
{
    public static CompilerLimits Default { get; } = new();

    public long ModuleBytes { get; init; } = 64L << 20;

    public long ArchiveBytes { get; init; } = 2L << 30;

    public int ArchiveEntries { get; init; } = 200_000;

    /// <summary>How many archives may lie one inside the other, within the outermost.</summary>
    public int ArchiveDepth { get; init; } = 2;

    /// <summary>How long the download of one URL may take.</summary>
    public int DownloadSeconds { get; init; } = 300;

    /// <summary>How deep braces and types may nest, and how long a chain of named types may be.</summary>
    public int Nesting { get; init; } = 64;

    /// <summary>For one run on a stranger's input. It is used up, so limits that have one serve only once.</summary>
    public WorkBudget? Budget { get; init; }
}
