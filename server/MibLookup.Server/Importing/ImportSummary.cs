using MibLookup.Model;
using static MibLookup.Server.Spelling;

namespace MibLookup.Server.Importing;

/// <summary>Says in a few words what an import, a lint or a removal came to.</summary>
internal static class ImportSummary
{
    private const int MostListed = 5;

    /// <summary>One sentence, such as <c>Imported 3 modules with 212 items; 1 module unchanged; 2 errors.</c></summary>
    public static string Of(ImportReport report) => Sentence(
        $"Imported {Count(report.ModulesAdded, "module")} with {Count(report.ItemsAdded, "item")}",
        report.ModulesUnchanged > 0 ? $"{Count(report.ModulesUnchanged, "module")} unchanged" : null,
        report.ModulesRecompiled > 0 ? $"{Count(report.ModulesRecompiled, "module")} compiled again" : null,
        PassedOver(report.FilesPassedOver),
        report.HasErrors ? Count(report.Errors.Count, "error") : null);

    public static string Of(LintReport report, int unshown = 0) => Sentence(
        $"Checked {Count(report.Modules, "module")}: {Count(report.Errors, "error")} and {Count(report.Warnings, "warning")}",
        PassedOver(report.FilesPassedOver),
        unshown > 0 ? $"{Count(unshown, "milder finding")} not shown (--severity info)" : null);

    /// <summary>What was repaired, and what to import next.</summary>
    public static IEnumerable<string> Details(ImportReport report)
    {
        if (report.Repairs.Count > 0)
        {
            var repairs = FirstFew(report.Repairs, repair => $"{repair.Code} ({repair.Count:N0})");
            yield return $"Repaired {Count(report.Repairs.Sum(repair => repair.Count), "fault")}: {repairs}. The lint command shows each.";
        }

        if (report.MissingModules.Count > 0)
        {
            var missing = FirstFew(report.MissingModules, module => module.BlockedItems > 0 ? $"{module.Name} (blocks {Count(module.BlockedItems, "item")})" : module.Name);
            yield return $"Missing {Count(report.MissingModules.Count, "module")}: {missing}.";
        }
    }

    public static string StarterStays(ModuleSummary starter) => $"That is the starter edition of {starter.Name}, which is built in and cannot be removed.";

    private static string? PassedOver(int files) => files > 0 ? $"passed over {Count(files, "file")} with no module" : null;

    private static string Sentence(params string?[] parts) => string.Join("; ", parts.OfType<string>()) + ".";

    private static string FirstFew<T>(IReadOnlyList<T> entries, Func<T, string> describe) =>
        string.Join(", ", entries.Take(MostListed).Select(describe)) + (entries.Count > MostListed ? $" and {entries.Count - MostListed} more" : "");
}
