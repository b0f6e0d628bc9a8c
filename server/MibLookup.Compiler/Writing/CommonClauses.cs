using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Writes the clauses that several macros have, and fills in those that must be there.</summary>
internal sealed class CommonClauses(WritingScope scope, SmiText text)
{
    /// <summary>STATUS, DESCRIPTION and REFERENCE of an SMIv2 macro other than OBJECT-TYPE.</summary>
    public void WriteStatusAndProse(MibItem item)
    {
        var status = item.Status switch
        {
            "deprecated" when item.Kind == ItemKind.Capabilities => "obsolete",
            null or "mandatory" or "optional" => "current",
            var other => other,
        };

        // net-snmp passes over whatever is in a notification or before a convention's SYNTAX.
        var isChecked = item.Kind is not (ItemKind.Notification or ItemKind.Type);
        if (status != item.Status)
        {
            Action<string> note = isChecked ? scope.Mends.Need : scope.Mends.Tidy;
            note(item.Status is null ? $"{item.Name} is given a STATUS." : $"The STATUS {item.Status} is now {status} where SMIv2 needs it.");
        }

        text.Clause("STATUS", status);
        WriteRequired("DESCRIPTION", isChecked ? item.Description : item.Description ?? "", item.Name);
        text.Prose("REFERENCE", item.Reference);
    }

    public void WriteRequired(string keyword, string? prose, string owner, int depth = 1)
    {
        if (prose is null)
        {
            scope.Mends.Need($"{owner} is given an empty {keyword}.");
        }

        text.Prose(keyword, prose ?? "", depth);
    }

    /// <summary>The names to write for a list, without those that <paramref name="find"/> does not find.</summary>
    public List<string> Names<T>(IEnumerable<T>? entries, Func<T, string> nameOf, Func<T, string?> find, MibItem owner)
    {
        List<string> names = [];
        foreach (var entry in entries ?? [])
        {
            if (find(entry) is { } name)
            {
                names.Add(name);
            }
            else
            {
                scope.Mends.Need($"{owner.Name} no longer lists {nameOf(entry)}, which was not found.");
            }
        }

        return names;
    }
}
