using MibLookup.Compiler.Lexing;
using MibLookup.Model;

namespace MibLookup.Compiler.Writing;

/// <summary>Writes a compiled module as SMI text, in the order that the strictest reader needs.</summary>
internal static class ModuleWriter
{
    public static string Write(WritingScope scope)
    {
        NoteRenamed(scope);
        NoteFaultyImports(scope);
        var definitions = WriteDefinitions(scope);
        var text = new SmiText();
        text.Line($"{scope.Own.Name} DEFINITIONS ::= BEGIN");
        text.Line();
        WriteImports(text, [.. scope.Imports.Where(import => import.Names.Count > 0)]);
        return $"{text}{definitions}END\n";
    }

    private static SmiText WriteDefinitions(WritingScope scope)
    {
        var text = new SmiText();
        var definitions = new DefinitionWriter(scope, text);
        var identity = scope.Own.Items.FirstOrDefault(item => item.Macro == "MODULE-IDENTITY");
        if (identity is not null)
        {
            definitions.WriteIdentity(identity);
        }

        // net-snmp must have read a type before its first use. A type's chain is longer than that of the one it is based on.
        var ordered = scope.Own.Items.OrderBy(item => item.Kind == ItemKind.Type ? item.Syntax?.Chain?.Count(link => link.Module == item.Module) ?? 0 : int.MaxValue);
        foreach (var item in ordered.Where(item => !ReferenceEquals(item, identity)))
        {
            definitions.Write(item);
        }

        return text;
    }

    private static void WriteImports(SmiText text, List<ModuleImport> imports)
    {
        foreach (var (position, import) in imports.Index())
        {
            if (position == 0)
            {
                text.Line("IMPORTS");
            }

            text.Entries([.. import.Names.Chunk(3).Select(names => string.Join(", ", names))], depth: 1);
            text.Line($"FROM {LegalNames.OfModule(import.Module)}{(position == imports.Count - 1 ? ";\n" : "")}", depth: 2);
        }
    }

    private static void NoteRenamed(WritingScope scope)
    {
        var own = scope.Own;
        if (own.Name != own.Module.Name)
        {
            scope.Mends.Need($"The module {own.Module.Name} is now {own.Name}.");
        }

        foreach (var item in own.Items.Where(item => own.NameOf(item) != item.Name))
        {
            scope.Mends.Need($"{item.Name} is now {own.NameOf(item)}.");
        }

        foreach (var item in own.Module.Items.Except<MibItem>(own.Items, ReferenceEqualityComparer.Instance))
        {
            scope.Mends.Need($"{item.Name} is left out: {item.Oid} is a root of the tree, or under none.");
        }
    }

    /// <summary>The compiler also finds names in older editions. Other tools get one text of each module, and that may be a repaired one.</summary>
    private static void NoteFaultyImports(WritingScope scope)
    {
        foreach (var (from, names) in scope.Own.Module.Imports)
        {
            foreach (var name in names.Where(name => !NetSnmpWords.IsBuiltInType(name) && !Keywords.FindMisspelt(name).IsMacro()))
            {
                if (scope.Find(from) is not { } module || module.Name != from)
                {
                    scope.Mends.Need($"Nothing is imported from {from} by that name.");
                }
                else if ((module.FindValue(name) ?? module.FindType(name)) is not { } item)
                {
                    scope.Mends.Need($"{name} is no longer imported from {from}.");
                }
                else if (module.NameOf(item) != name)
                {
                    scope.Mends.Need($"{name} is now {module.NameOf(item)}.");
                }
            }
        }
    }
}
