namespace MibLookup.Model;

/// <summary>A compliance or capabilities statement as a set of lines, whose order in the source means nothing.</summary>
internal sealed class ConformanceClauses
{
    private readonly Func<string, string> newName;

    public ConformanceClauses(MibItem statement, Func<string, string> newName)
    {
        this.newName = newName;
        foreach (var section in statement.Requires ?? [])
        {
            Requirements.AddRange(section.MandatoryGroups.Select(group => $"MANDATORY-GROUPS {section.Module}::{newName(group)}"));
            Requirements.AddRange(section.Refinements.Select(refinement => Describe("OBJECT", section.Module, refinement, "MIN-ACCESS")));
            foreach (var group in section.OptionalGroups)
            {
                Requirements.Add($"GROUP {section.Module}::{newName(group.Name)}");
                Descriptions[newName(group.Name)] = group.Description;
            }
        }

        foreach (var section in statement.Supports ?? [])
        {
            Support.AddRange(section.Includes.Select(group => $"INCLUDES {section.Module}::{newName(group)}"));
            Support.AddRange(section.Variations.Select(variation => Describe("VARIATION", section.Module, variation, "ACCESS")));
        }
    }

    public List<string> Requirements { get; } = [];

    public List<string> Support { get; } = [];

    /// <summary>By the group or object that each is about. They may be clarified, so they are no part of the lines.</summary>
    public OrderedDictionary<string, string?> Descriptions { get; } = [];

    private string Describe(string keyword, string module, Refinement refinement, string accessKeyword)
    {
        Descriptions[newName(refinement.Name)] = refinement.Description;
        (string Keyword, string? Value)[] clauses =
        [
            (keyword, $"{module}::{newName(refinement.Name)}"),
            ("SYNTAX", SyntaxNotation.Clause(refinement.Syntax)),
            ("WRITE-SYNTAX", SyntaxNotation.Clause(refinement.WriteSyntax)),
            (accessKeyword, refinement.Access),
            ("CREATION-REQUIRES", refinement.CreationRequires is { } columns ? string.Join(", ", columns.Select(newName).Order(StringComparer.Ordinal)) : null),
            ("DEFVAL", refinement.DefaultValue),
        ];
        return string.Join(' ', clauses.Where(clause => clause.Value is not null).Select(clause => $"{clause.Keyword} {clause.Value}"));
    }
}
