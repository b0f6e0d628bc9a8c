namespace MibLookup.Model;

/// <summary>What the compiler found in some files, or in one stored edition.</summary>
/// <param name="FilesPassedOver">Files in folders and archives that are no MIBs.</param>
public sealed record LintReport(int Modules, int FilesPassedOver, IReadOnlyList<Diagnostic> Diagnostics)
{
    public int Errors => Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Error);

    public int Warnings => Diagnostics.Count(diagnostic => diagnostic.Severity == Severity.Warning);
}

/// <summary>What an import or an upload did.</summary>
public sealed record ImportReport
{
    /// <summary>The editions that were added.</summary>
    public required IReadOnlyList<ModuleSummary> Modules { get; init; }

    public int ModulesAdded => Modules.Count;

    public int ModulesUnchanged { get; init; }

    /// <summary>Modules that were already stored and were compiled again, mostly because something that they import has changed.</summary>
    public int ModulesRecompiled { get; init; }

    /// <summary>Files in folders and archives that are no MIBs.</summary>
    public int FilesPassedOver { get; init; }

    public long ItemsAdded { get; init; }

    /// <summary>The kinds of fault that were mended, the most frequent first.</summary>
    public required IReadOnlyList<RepairCount> Repairs { get; init; }

    /// <summary>The modules that the imported ones lack, those that block the most items first.</summary>
    public required IReadOnlyList<MissingModule> MissingModules { get; init; }

    /// <summary>What was left out, in the order of file and line.</summary>
    public required IReadOnlyList<Diagnostic> Errors { get; init; }

    public bool HasErrors => Errors.Count > 0;
}

public sealed record RepairCount(string Code, int Count);

/// <param name="BlockedItems">The definitions that get their OID once the module is there.</param>
public sealed record MissingModule(string Name, int BlockedItems);

/// <summary>The editions of a module, best first.</summary>
public sealed record EditionList(string Name, IReadOnlyList<EditionSummary> Editions);

/// <param name="Current">Lookups answer from the current editions: one for each identity that goes by the name.</param>
public sealed record EditionSummary(
    string Digest, Oid? Identity, DateTime? LastUpdated, Origin Origin, bool Current, int Items, int Errors, DateTime Imported);

public sealed record UsageCount(string Name, long Count);

/// <summary>How often each module's source was downloaded, the most frequent first.</summary>
public sealed record DownloadList(IReadOnlyList<UsageCount> Downloads);
