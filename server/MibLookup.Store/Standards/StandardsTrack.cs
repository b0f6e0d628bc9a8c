using System.Globalization;
using MibLookup.Model;

namespace MibLookup.Store.Standards;

/// <summary>Which RFC published which revision of a module.</summary>
internal static class StandardsTrack
{
    private static readonly ILookup<string, (DateTime? Date, StandardsStatus Status)> Revisions = Load();

    /// <summary>A revision that no RFC lists, such as IANA's later ones, has the standing of the one before it.</summary>
    public static StandardsStatus? Find(string module, DateTime? lastUpdated) =>
        Revisions[module].LastOrDefault(revision => revision.Date is null || revision.Date <= lastUpdated).Status;

    private static ILookup<string, (DateTime?, StandardsStatus)> Load()
    {
        using var reader = new StreamReader(typeof(StandardsTrack).Assembly.GetManifestResourceStream("standards.txt")!);
        return (
            from line in reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            where !line.StartsWith('#')
            let fields = line.Split(' ')
            let obsoletedBy = fields[3] == "-" ? [] : Array.ConvertAll(fields[3].Split(','), Number)
            let status = new StandardsStatus(Number(fields[0]), Number(fields[1]), WireNames.Parse<Maturity>(fields[2])!.Value, obsoletedBy)
            from revision in fields[4..]
            let parts = revision.Split('@')
            select (Module: parts[0], Date: parts.Length > 1 ? SmiDate.Parse(parts[1]) : null, Status: status))
            .ToLookup(revision => revision.Module, revision => (revision.Date, revision.Status));
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
