using MibLookup.Model;

namespace MibLookup.Server.Notes;

/// <summary>Says what writing some notes came to.</summary>
internal static class NoteSummary
{
    private const int MostNamed = 10;

    public static string Of(NoteReport report) => $"Added {Spelling.Count(report.Added, "note")}; {report.Changed:N0} changed; {report.Unchanged:N0} unchanged.";

    public static string? OfUnknownItems(NoteReport report) => report.UnknownItems is [_, ..] unknown
        ? $"No module here defines {string.Join(", ", unknown.Take(MostNamed).Select(item => $"{item.Module}::{item.Name}"))}"
            + $"{(unknown.Count > MostNamed ? $" and {unknown.Count - MostNamed:N0} more" : "")}. The notes are kept, and show once one does."
        : null;
}
