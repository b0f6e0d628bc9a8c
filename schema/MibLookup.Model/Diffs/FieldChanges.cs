namespace MibLookup.Model;

/// <summary>Collects the clauses that differ. A <c>reason</c> says why the difference, if there is one, breaks a manager.</summary>
internal sealed class FieldChanges
{
    private readonly List<FieldChange> changes = [];

    /// <summary>The words of a text with one space between them, or null if it has none.</summary>
    public static string? Reflow(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null : string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    public void Compare(string field, string? from, string? to, string? reason = null)
    {
        if (from != to)
        {
            changes.Add(new FieldChange(field, from, to) { Reason = reason });
        }
    }

    public void CompareProse(string field, string? from, string? to, string? reason = null) => Compare(field, Reflow(from), Reflow(to), reason);

    public void CompareSets(string field, IEnumerable<string> from, IEnumerable<string> to, string? reason = null, string separator = ", ")
    {
        string? Join(IEnumerable<string> entries) => string.Join(separator, entries) is { Length: > 0 } text ? text : null;
        var (older, newer) = (from.ToList(), to.ToList());
        Compare(field, Join(older.Except(newer)), Join(newer.Except(older)), reason);
    }

    /// <summary>The breaking ones first.</summary>
    public List<FieldChange> ToList() => [.. changes.OrderBy(change => !change.Breaking)];
}
