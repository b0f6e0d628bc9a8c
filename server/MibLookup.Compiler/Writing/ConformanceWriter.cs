using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Writes compliance and capabilities statements. net-snmp loads each module that they name, and checks each name in it.</summary>
internal sealed class ConformanceWriter(WritingScope scope, SmiText text, SyntaxWriter syntaxes, CommonClauses common)
{
    private readonly DefaultValues defaults = new(scope);

    public void WriteCompliance(MibItem item)
    {
        common.WriteStatusAndProse(item);
        var sections = (item.Requires ?? []).Select(section => (Section: section, Module: Find(section.Module, item))).Where(pair => pair.Module is not null).ToList();
        foreach (var (section, module) in sections)
        {
            WriteModule(section, module!, item);
        }

        if (sections.Count == 0)
        {
            scope.Mends.Need($"{item.Name} is given an empty MODULE clause.");
            text.Line("MODULE", depth: 1);
        }
    }

    public void WriteCapabilities(MibItem item)
    {
        common.WriteRequired("PRODUCT-RELEASE", item.ProductRelease, item.Name);
        common.WriteStatusAndProse(item);
        foreach (var section in item.Supports ?? [])
        {
            if (Find(section.Module, item) is not { } module)
            {
                continue;
            }

            // net-snmp looks the groups up at once, which is too early for those of the module that it is reading.
            if (module == scope.Own || Names(section.Includes, module, item) is not [_, ..] groups)
            {
                scope.Mends.Need($"{item.Name} no longer supports {section.Module}, where it has no group to include.");
                continue;
            }

            scope.Mention(module);
            text.Clause("SUPPORTS", module.Name);
            text.List("INCLUDES", groups, depth: 2);
            WriteRefinements("VARIATION", section.Variations, module, item);
        }
    }

    private ModuleIndex? Find(string name, MibItem owner)
    {
        var module = scope.Find(name);
        if (module?.Name != name)
        {
            scope.Mends.Need(module is null ? $"{owner.Name} no longer covers {name}, which is missing." : $"The module {name} is now {module.Name}.");
        }

        return module;
    }

    private List<string> Names(IEnumerable<string>? names, ModuleIndex module, MibItem owner) => common.Names(
        names, name => name, name => module == scope.Own ? scope.UseValue(name) : NameIn(module, name), owner);

    private string? NameIn(ModuleIndex module, string name)
    {
        var written = module.FindValue(name) is { } found ? module.NameOf(found) : null;
        if (written is not null && written != name)
        {
            scope.Mends.Need($"{name} is now {written}.");
        }

        return written;
    }

    private void WriteModule(ComplianceModule section, ModuleIndex module, MibItem item)
    {
        if (module != scope.Own)
        {
            scope.Mention(module);
        }

        text.Line(module == scope.Own ? "MODULE" : $"MODULE {module.Name}", depth: 1);
        text.List("MANDATORY-GROUPS", Names(section.MandatoryGroups, module, item), depth: 2);
        foreach (var group in section.OptionalGroups)
        {
            if (Names([group.Name], module, item) is [var name])
            {
                text.Clause("GROUP", name, depth: 2);
                common.WriteRequired("DESCRIPTION", group.Description, $"{group.Name} in {item.Name}", depth: 2);
            }
        }

        WriteRefinements("OBJECT", section.Refinements, module, item);
    }

    private void WriteRefinements(string keyword, IReadOnlyList<Refinement> refinements, ModuleIndex module, MibItem item)
    {
        var isVariation = item.Kind == ItemKind.Capabilities;
        foreach (var refinement in refinements)
        {
            if (Names([refinement.Name], module, item) is not [var name])
            {
                continue;
            }

            var declared = module.FindValue(refinement.Name)?.Syntax;
            text.Clause(keyword, name, depth: 2);
            WriteSyntax("SYNTAX", refinement.Syntax, declared, item);
            WriteSyntax("WRITE-SYNTAX", refinement.WriteSyntax, declared, item);
            text.Clause(isVariation ? "ACCESS" : "MIN-ACCESS", AccessOf(refinement, isVariation), depth: 2);
            if (isVariation)
            {
                text.List("CREATION-REQUIRES", Names(refinement.CreationRequires, module, item), depth: 2);
                text.Clause("DEFVAL", defaults.Of(refinement.DefaultValue, declared, refinement.Name), depth: 2);
            }

            common.WriteRequired("DESCRIPTION", refinement.Description, $"{refinement.Name} in {item.Name}", depth: 2);
        }
    }

    // Each statement has a word of its own for no access at all (RFC 2580, sections 5.4.3.3 and 6.5.2.3).
    private string? AccessOf(Refinement refinement, bool isVariation)
    {
        var (right, wrong) = isVariation ? ("not-implemented", "not-accessible") : ("not-accessible", "not-implemented");
        if (refinement.Access != wrong)
        {
            return refinement.Access;
        }

        scope.Mends.Need($"The access {wrong} for {refinement.Name} is now {right}.");
        return right;
    }

    private void WriteSyntax(string keyword, MibSyntax? syntax, MibSyntax? declared, MibItem item)
    {
        // Authors often name the object's own type here and do not import it.
        if (syntax is { Base: null } && declared?.Type == syntax.Type)
        {
            syntax = declared with { Refined = syntax.Refined, Values = syntax.Values ?? declared.Values, Ranges = syntax.Ranges ?? declared.Ranges, Sizes = syntax.Sizes ?? declared.Sizes };
        }

        if (syntax is { Type: "OBJECT IDENTIFIER" } or { Base: null })
        {
            Action<string> note = syntax.Base is null ? scope.Mends.Tidy : scope.Mends.Need;
            note($"The {keyword} {syntax.Type} in {item.Name} is left out.");
        }
        else if (syntax is not null)
        {
            syntaxes.Write(keyword, syntax, item, depth: 2);
        }
    }
}
