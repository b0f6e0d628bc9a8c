using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Makes each row's SEQUENCE from the columns that are really under it.</summary>
internal sealed class RowTypes(WritingScope scope, SyntaxWriter syntaxes, SmiText text)
{
    private const string SequenceOf = "SEQUENCE OF ";

    private readonly ILookup<Oid, MibItem> children = scope.Own.Items.Where(item => item.Oid is not null).ToLookup(item => item.Oid!.Parent);
    private readonly Dictionary<Oid, MibItem> firstRows =
        scope.Own.Items.Where(item => item.Kind == ItemKind.Row).DistinctBy(row => row.Oid!.Parent).ToDictionary(row => row.Oid!.Parent);

    // Rows at one OID have the same columns, and so share a SEQUENCE.
    private readonly HashSet<Oid> written = [];
    private readonly Dictionary<Oid, string> names = [];

    /// <summary>The SYNTAX of a table or a row.</summary>
    public string SyntaxOf(MibItem item) => item.Kind == ItemKind.Row ? NameOf(item)
        : SequenceOf + NameOf(firstRows.GetValueOrDefault(item.Oid!, item));

    public void WriteSequence(MibItem row)
    {
        List<MibItem> columns = written.Add(row.Oid!) ? [.. children[row.Oid!].Where(child => child.HasInstances).OrderBy(column => column.Oid)] : [];
        if (columns.Count == 0)
        {
            return;
        }

        var width = columns.Max(column => scope.Own.NameOf(column).Length);
        text.Line($"{NameOf(row)} ::= SEQUENCE {{");
        text.Entries(columns.ConvertAll(column => $"{scope.Own.NameOf(column).PadRight(width)} {syntaxes.NameOf(column)}"), depth: 1);
        text.Line("}");
        text.Line();
    }

    private string NameOf(MibItem row)
    {
        if (!names.TryGetValue(row.Oid!, out var name))
        {
            var wanted = row.Syntax?.Type.Replace(SequenceOf, "") is [>= 'A' and <= 'Z', ..] declared && LegalNames.IsUsable(declared, isType: true) ? declared : row.Name;
            names[row.Oid!] = name = scope.NewName(char.ToUpperInvariant(wanted[0]) + wanted[1..], isType: true);
        }

        return name;
    }
}
