using MibLookup.Compiler.Diagnostics;
using MibLookup.Compiler.Lexing;
using MibLookup.Compiler.Syntax;
using MibLookup.Model;

namespace MibLookup.Compiler.Rules;

/// <summary>Rules about where items stand in the OID tree, and about the shape of tables.</summary>
internal static class TreeRules
{
    // Each row goes through all the members of its SEQUENCE, which is meant for one row.
    private const int MostRowsOfSequence = 16;

    public static void Check(RuleContext context)
    {
        // In tree order, an item's ancestors are on the stack, and a repeated OID is its neighbour.
        Stack<(MibItem Item, List<string>? Columns)> ancestors = [];
        List<(Definition Row, List<string> Columns)> rows = [];
        foreach (var (item, definition) in InTreeOrder(context))
        {
            while (ancestors.TryPeek(out var top) && !item.Oid!.StartsWith(top.Item.Oid!))
            {
                ancestors.Pop();
            }

            ancestors.TryPeek(out var above);
            CheckPlace(context, item, definition, above.Item);
            above.Columns?.Add(item.Name);
            ancestors.Push((item, item.Kind == ItemKind.Row ? [] : null));
            if (ancestors.Peek().Columns is { } columns)
            {
                rows.Add((definition, columns));
            }
        }

        Dictionary<Definition, int> rowCounts = [];
        foreach (var (row, columns) in rows)
        {
            if (row.Type is not { } type || context.Scope.FindLocal(type.Symbol.Name, isType: true, row) is not { Type.Members: { } members } sequence)
            {
                context.Report(DiagnosticCode.SequenceMismatch, row.Symbol, $"The SYNTAX of {row.Name} is no SEQUENCE of this module.");
            }
            else if ((rowCounts[sequence] = rowCounts.GetValueOrDefault(sequence) + 1) <= MostRowsOfSequence)
            {
                CheckSequence(context, row, type, members, columns);
            }
        }
    }

    /// <summary>The order of the source decides between equal OIDs.</summary>
    private static IEnumerable<(MibItem Item, Definition Definition)> InTreeOrder(RuleContext context)
    {
        var items = context.Module.Items.ToArray();
        var places = Enumerable.Range(0, items.Length).Where(place => items[place].Oid is not null).ToArray();
        places.AsSpan().Sort((left, right) => items[left].Oid!.CompareTo(items[right].Oid) is var order and not 0 ? order : left - right);
        return places.Select(place => (items[place], context.Definitions[place]));
    }

    private static void CheckPlace(RuleContext context, MibItem item, Definition definition, MibItem? above)
    {
        var (at, oid) = (definition.Symbol, item.Oid!);
        if (above?.Oid == oid)
        {
            if (above.Macro is not null && item.Macro is not null)
            {
                context.Report(DiagnosticCode.DuplicateOid, at, $"{item.Name} has the same OID as {above.Name}.");
            }
        }
        else if (above is { HasInstances: true } && definition.Macro == Keyword.ObjectType)
        {
            context.Report(DiagnosticCode.BelowLeaf, at, $"{item.Name} is below the {above.Kind.ToWireName()} {above.Name}.");
        }
        else if ((item.Kind == ItemKind.Row) != (above?.Kind == ItemKind.Table) || (item.Kind == ItemKind.Row && oid.Arcs[^1] != 1))
        {
            context.Report(DiagnosticCode.BadTable, at, item.Kind == ItemKind.Row ? $"The row {item.Name} is not at arc 1 of a table." : $"{item.Name} is below a table, and is no row.");
        }

        if (definition.Macro == Keyword.NotificationType && oid.Arcs is [.., not 0, _])
        {
            context.Report(DiagnosticCode.NotificationArc, at, $"The last arc but one of {item.Name} is not 0.");
        }
    }

    private static void CheckSequence(RuleContext context, Definition row, TypeSyntax type, List<(Symbol Symbol, TypeSyntax? Type)> members, List<string> columns)
    {
        if (members.Select(member => member.Symbol.Name).SequenceEqual(columns))
        {
            return;
        }

        foreach (var column in columns.Except(members.Select(member => member.Symbol.Name)))
        {
            context.Report(DiagnosticCode.SequenceMismatch, type.Symbol, $"{type.Symbol.Name} does not list the column {column}.");
        }

        foreach (var member in members.ExceptBy(columns, member => member.Symbol.Name))
        {
            context.Report(DiagnosticCode.SequenceMismatch, member.Symbol, $"{member.Symbol.Name} is no column of {row.Name}.");
        }
    }
}
