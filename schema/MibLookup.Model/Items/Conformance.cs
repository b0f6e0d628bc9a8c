namespace MibLookup.Model;

/// <summary>What a compliance statement asks of one module (RFC 2580, section 5.4).</summary>
public sealed record ComplianceModule(
    string Module,
    IReadOnlyList<string> MandatoryGroups,
    IReadOnlyList<OptionalGroup> OptionalGroups,
    IReadOnlyList<Refinement> Refinements);

public sealed record OptionalGroup(string Name, string? Description);

/// <summary>What an agent implements of one module (RFC 2580, section 6.5).</summary>
public sealed record SupportedModule(string Module, IReadOnlyList<string> Includes, IReadOnlyList<Refinement> Variations);

/// <summary>An OBJECT clause of a compliance statement, or a VARIATION clause of a capabilities statement.</summary>
public sealed record Refinement(string Name)
{
    public MibSyntax? Syntax { get; init; }

    public MibSyntax? WriteSyntax { get; init; }

    /// <summary>The MIN-ACCESS or ACCESS clause.</summary>
    public string? Access { get; init; }

    public IReadOnlyList<string>? CreationRequires { get; init; }

    public string? DefaultValue { get; init; }

    public string? Description { get; init; }
}
