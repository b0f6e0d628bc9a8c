using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Writes the clauses of an OBJECT-TYPE.</summary>
internal sealed class ObjectWriter(WritingScope scope, SmiText text, SyntaxWriter syntaxes, RowTypes rows)
{
    private readonly DefaultValues defaults = new(scope);

    public void WriteClauses(MibItem item)
    {
        if (item.HasInstances)
        {
            syntaxes.Write("SYNTAX", item.Syntax, item);
        }
        else
        {
            text.Clause("SYNTAX", rows.SyntaxOf(item));
        }

        text.Prose("UNITS", item.Units);
        text.Clause(scope.IsSmiV2 ? "MAX-ACCESS" : "ACCESS", AccessOf(item));
        text.Clause("STATUS", StatusOf(item));
        text.Prose("DESCRIPTION", item.Description ?? (scope.IsSmiV2 ? "" : null));
        text.Prose("REFERENCE", item.Reference);
        if (item.Augments is { } row && scope.UseValue(row.Module, row.Name) is { } augmented)
        {
            text.List("AUGMENTS", [augmented]);
        }
        else
        {
            WriteIndex(item);
        }

        text.Clause("DEFVAL", defaults.Of(item.DefaultValue, item.Syntax, item.Name));
    }

    private string AccessOf(MibItem item)
    {
        if (item.Access is not (null or "not-implemented"))
        {
            return item.Access;
        }

        var access = item is { Access: null, HasInstances: true } ? "read-only" : "not-accessible";
        scope.Mends.Need($"{item.Name} is taken to be {access}.");
        return access;
    }

    private string StatusOf(MibItem item)
    {
        var usual = scope.IsSmiV2 ? "current" : "mandatory";
        if (item.Status is null)
        {
            scope.Mends.Need($"{item.Name} is given a STATUS.");
        }
        else if (scope.IsSmiV2 && item.Status is "mandatory" or "optional")
        {
            scope.Mends.Tidy($"The STATUS {item.Status} is now {usual} where SMIv2 needs it.");
            return usual;
        }

        return item.Status ?? usual;
    }

    private void WriteIndex(MibItem item)
    {
        if (item.Augments is { } lost)
        {
            scope.Mends.Need($"{item.Name} no longer augments {lost.Name}, which was not found.");
        }

        List<string> entries = [];
        foreach (var index in item.Indexes ?? [])
        {
            // The indexes after a gap would be decoded from the wrong arcs.
            if ((scope.UseValue(index.Module, index.Name) ?? TypeAsIndex(index, item)) is not { } name)
            {
                scope.Mends.Need($"The INDEX of {item.Name} ends before {index.Name}, which was not found.");
                break;
            }

            entries.Add(index.Implied ? $"IMPLIED {name}" : name);
        }

        text.List("INDEX", entries);
    }

    /// <summary>SMIv1 lets a type stand in an INDEX clause (RFC 1212, section 4.1.6).</summary>
    private string? TypeAsIndex(IndexObject index, MibItem row) =>
        index.Syntax is { Base: not null } syntax && syntax.Type == index.Name ? syntaxes.NameOf(row with { Syntax = syntax }) : null;
}
