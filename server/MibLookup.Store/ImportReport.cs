using MibLookup.Model;

namespace MibLookup.Store;

public enum ImportStage
{
    Reading,
    Compiling,
}

public sealed record ImportProgress(ImportStage Stage, int Done, int Total);

/// <summary>What an import did.</summary>
public sealed class ImportReport
{
    private readonly List<Diagnostic> errors = [];

    public int ModulesAdded { get; internal set; }

    public int ModulesUnchanged { get; internal set; }

    /// <summary>Modules that were already stored and were compiled again, mostly because something that they import has changed.</summary>
    public int ModulesRecompiled { get; internal set; }

    /// <summary>Files in folders and archives that are no MIBs.</summary>
    public int FilesPassedOver { get; internal set; }

    public long ItemsAdded { get; internal set; }

    /// <summary>In the order of file and line.</summary>
    public IReadOnlyList<Diagnostic> Errors => [.. errors.OrderBy(error => error.File, StringComparer.Ordinal).ThenBy(error => (error.Line, error.Column))];

    public bool HasErrors => errors.Count > 0;

    internal void AddError(Diagnostic error) => errors.Add(error);
}
