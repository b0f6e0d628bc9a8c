using MibLookup.Store;

namespace MibLookup.Server.Importing;

internal static class ImportSummary
{
    /// <summary>One sentence, such as <c>Imported 3 modules with 212 items; 1 module unchanged; 2 errors.</c></summary>
    public static string Of(ImportReport report)
    {
        List<string> parts = [$"Imported {Count(report.ModulesAdded, "module")} with {Count(report.ItemsAdded, "item")}"];
        if (report.ModulesUnchanged > 0)
        {
            parts.Add($"{Count(report.ModulesUnchanged, "module")} unchanged");
        }

        if (report.ModulesRecompiled > 0)
        {
            parts.Add($"{Count(report.ModulesRecompiled, "module")} compiled again");
        }

        if (report.FilesPassedOver > 0)
        {
            parts.Add($"passed over {Count(report.FilesPassedOver, "file")} with no module");
        }

        if (report.HasErrors)
        {
            parts.Add(Count(report.Errors.Count, "error"));
        }

        return string.Join("; ", parts) + ".";
    }

    private static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";
}
