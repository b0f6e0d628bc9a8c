namespace MibLookup.Model;

/// <summary>Compares two editions of an item clause by clause, and judges each change by the rules for its kind.</summary>
/// <param name="newName">What the newer edition calls an item of the older, so that a rename shows once and not wherever the item is listed.</param>
/// <param name="isConversion">Whether one edition is SMIv1 and the other SMIv2.</param>
internal sealed class ItemComparison(MibItem from, MibItem to, Func<string, string> newName, bool isConversion)
{
    private readonly FieldChanges fields = new();

    public List<FieldChange> Run()
    {
        CompareIdentity();
        fields.Compare("status", from.Status, to.Status, Age(to.Status) < Age(from.Status) && to.Status is not null
            ? Because("A status may only move towards obsolete")
            : null);
        fields.Compare("access", from.Access, to.Access, IsAccessConverted() ? null : Because("Managers rely on what they may read and write"));
        new SyntaxComparison(fields, Because).Compare(from, to);
        fields.CompareProse("units", from.Units, to.Units, from.Units is null ? null : Because("Units may be added, but others give the same number another meaning"));
        fields.Compare("defaultValue", from.DefaultValue, to.DefaultValue, to.DefaultValue is null ? Because("A manager that creates rows may count on the default") : null);
        CompareIndexes();
        CompareObjects();
        CompareConformance();
        fields.CompareProse("description", from.Description, to.Description);
        fields.CompareProse("reference", from.Reference, to.Reference);
        return fields.ToList();
    }

    private static int Age(string? status) => status switch
    {
        "obsolete" => 2,
        "deprecated" => 1,
        _ => 0,
    };

    private static string? Join(IEnumerable<string>? names) => names is null ? null : string.Join(", ", names);

    private static string? Index(MibItem row, Func<string, string> name) => Join(row.Indexes?.Select(index => (index.Implied ? "IMPLIED " : "") + name(index.Name)));

    private string Because(string why) => from.Kind switch
    {
        ItemKind.Type => $"{why} (RFC 2579, section 5).",
        ItemKind.Node => $"{why} (RFC 2578, section 10.1).",
        ItemKind.Notification => $"{why} (RFC 2578, section 10.3).",
        ItemKind.Group => $"{why} (RFC 2580, section 7.1).",
        ItemKind.Compliance => $"{why} (RFC 2580, section 7.2).",
        ItemKind.Capabilities => $"{why} (RFC 2580, section 7.3).",
        _ => $"{why} (RFC 2578, section 10.2).",
    };

    // SMIv1 has no read-create, and neither version's word for a column is wrong in the other.
    private bool IsAccessConverted() => isConversion && (from.Access, to.Access) is ("read-write", "read-create") or ("read-create", "read-write") or ("write-only", "read-write");

    private void CompareIdentity()
    {
        fields.Compare("name", from.Name, to.Name, Because("Scripts and other modules use the old name"));
        fields.Compare("oid", from.Oid?.ToString(), to.Oid?.ToString(), Because("Managers still use the old OID"));
        fields.Compare("kind", from.Kind.ToWireName(), to.Kind.ToWireName(), Because("Another kind of item needs a name and an OID of its own"));
        if (from.Kind == to.Kind)
        {
            fields.Compare("macro", from.Macro, to.Macro);
        }
    }

    private void CompareIndexes()
    {
        if (from.Augments is not null && to.Augments is not null)
        {
            fields.Compare("augments", newName(from.Augments.Name), to.Augments.Name, Because("The rows now go with those of another table"));
            return;
        }

        // An INDEX may give way to an AUGMENTS that means the same.
        fields.Compare("augments", from.Augments?.Name, to.Augments?.Name);
        if ((from.Augments is null || from.Indexes is not null) && (to.Augments is null || to.Indexes is not null))
        {
            fields.Compare("indexes", Index(from, newName), Index(to, name => name), Because("Managers build and decode instances by the old INDEX"));
        }
    }

    private void CompareObjects()
    {
        var (older, newer) = (from.Objects?.Select(item => newName(item.Name)) ?? [], to.Objects?.Select(item => item.Name) ?? []);
        if (from.Kind == ItemKind.Group)
        {
            fields.CompareSets("objects", older, newer, Because("Statements that name the group would come to mean something else"));
        }
        else
        {
            fields.CompareProse("objects", Join(older), Join(newer), Because("Receivers expect the old objects, in the old order"));
        }
    }

    private void CompareConformance()
    {
        var (older, newer) = (new ConformanceClauses(from, newName), new ConformanceClauses(to, name => name));
        fields.CompareSets("requires", older.Requirements, newer.Requirements, Because("A claim of compliance would come to mean something else"), separator: "\n");
        fields.CompareSets("supports", older.Support, newer.Support, Because("Managers take the statement for what the agent implements"), separator: "\n");
        fields.CompareProse("productRelease", from.ProductRelease, to.ProductRelease);
        foreach (var (subject, text) in newer.Descriptions)
        {
            if (older.Descriptions.TryGetValue(subject, out var before))
            {
                fields.CompareProse($"description of {subject}", before, text);
            }
        }
    }
}
